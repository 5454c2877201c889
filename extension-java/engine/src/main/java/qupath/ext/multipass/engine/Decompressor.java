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
    // a new LZW code stands for the last text written and one byte more, so the next start gives its length
    private final int[] starts = new int[MAX_CODES + 2];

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
        int next = FIRST_FREE;
        int width = 9;
        int to = 0;
        for (long bit = 0; to < out.length && bit + width <= 8L * in.length;) {
            int code = (int) (Long.reverseBytes(Words.get(in, (int) (bit >> 3))) << (bit & 7) >>> Long.SIZE - width);
            bit += width;
            if (code == END) {
                break;
            } else if (code == CLEAR) {
                next = FIRST_FREE;
                width = 9;
            } else if (code >= next) {
                throw new DataFormatException("invalid LZW code");
            } else {
                starts[next] = to;
                next = Math.min(next + 1, MAX_CODES + 1);
                width += next == 1 << width && width < 12 ? 1 : 0;
                to += writeText(code, out, to);
            }
        }
        return to;
    }

    /** Returns its length. */
    private int writeText(int code, byte[] out, int to) {
        if (code < CLEAR) {
            out[to] = (byte) code;
            return 1;
        }
        int from = starts[code];
        int length = Math.min(starts[code + 1] - from + 1, out.length - to);
        if (length <= 4 * Long.BYTES && to <= out.length - 4 * Long.BYTES) {
            // whatever is too much, later codes overwrite
            for (int at = 0; at < 4 * Long.BYTES; at += Long.BYTES) {
                Words.put(out, to + at, Words.getWhole(out, from + at));
            }
        } else {
            System.arraycopy(out, from, out, to, length - 1);
        }
        // the last byte apart, since the newest code ends with its own first byte
        out[to + length - 1] = out[from + length - 1];
        return length;
    }
}
