package qupath.ext.multipass.engine;

import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** TIFF's lossless compressions. */
final class Decompressor {

    private static final int NONE = 1;
    private static final int LZW = 5;
    private static final int DEFLATE = 8;
    private static final int PACKBITS = 32773;
    private static final int OLD_DEFLATE = 32946;

    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_FREE = 258;
    private static final int MAX_CODES = 4096;

    private final int compression;
    // every LZW code's text has been written before, so the table holds only where that was and how long
    private final int[] starts = new int[MAX_CODES];
    private final int[] lengths = new int[MAX_CODES];

    Decompressor(int compression) {
        this.compression = compression;
    }

    /** At least the first {@code length} bytes of a block. */
    byte[] expand(byte[] stored, int length) throws DataFormatException {
        byte[] out = compression == NONE ? stored : new byte[length];
        int written = switch (compression) {
            case NONE -> stored.length;
            case LZW -> lzw(stored, out);
            case DEFLATE, OLD_DEFLATE -> inflate(stored, out);
            case PACKBITS -> unpack(stored, out);
            default -> throw new DataFormatException("unknown compression " + compression);
        };
        if (written < length) {
            throw new DataFormatException("a block of pixels ends early");
        }
        return out;
    }

    private static int inflate(byte[] in, byte[] out) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(in);
            int written = inflater.inflate(out);
            // on through any padding to the checksum, which is what shows damage
            while (!inflater.finished()) {
                if (inflater.inflate(new byte[MAX_CODES]) == 0 && !inflater.finished()) {
                    return 0;
                }
            }
            return written;
        } finally {
            inflater.end();
        }
    }

    private static int unpack(byte[] in, byte[] out) {
        int to = 0;
        for (int from = 0; from + 1 < in.length && to < out.length;) {
            int header = in[from++];
            if (header >= 0) {
                int count = Math.min(header + 1, Math.min(in.length - from, out.length - to));
                System.arraycopy(in, from, out, to, count);
                from += count;
                to += count;
            } else if (header != Byte.MIN_VALUE) {
                int end = Math.min(to + 1 - header, out.length);
                Arrays.fill(out, to, end, in[from++]);
                to = end;
            }
        }
        return to;
    }

    private int lzw(byte[] in, byte[] out) throws DataFormatException {
        int free = FIRST_FREE;
        int width = 9;
        int bits = 0;
        int bitCount = 0;
        int previous = 0;
        int to = 0;
        for (int from = 0; to < out.length;) {
            for (; bitCount < width && from < in.length; bitCount += 8) {
                bits = bits << 8 | in[from++] & 0xff;
            }
            bitCount -= width;
            int code = bitCount < 0 ? END : bits >>> bitCount & (1 << width) - 1;
            if (code == END) {
                break;
            } else if (code == CLEAR) {
                free = FIRST_FREE;
                width = 9;
                previous = 0;
                continue;
            }
            if (previous > 0 && free < MAX_CODES) {
                starts[free] = to - previous;
                lengths[free++] = previous + 1;
                width += free + 1 == 1 << width && width < 12 ? 1 : 0;
            }
            if (code >= free) {
                throw new DataFormatException("invalid LZW code");
            } else if (code < CLEAR) {
                out[to] = (byte) code;
                previous = 1;
            } else {
                previous = Math.min(lengths[code], out.length - to);
                if (previous <= 2 * Long.BYTES && to <= out.length - 2 * Long.BYTES) {
                    // whatever is too much, later codes overwrite
                    Words.put(out, to, Words.get(out, starts[code]));
                    Words.put(out, to + Long.BYTES, Words.get(out, starts[code] + Long.BYTES));
                } else {
                    System.arraycopy(out, starts[code], out, to, previous - 1);
                }
                // the last byte apart, since the newest code ends with its own first byte
                out[to + previous - 1] = out[starts[code] + previous - 1];
            }
            to += previous;
        }
        return to;
    }
}
