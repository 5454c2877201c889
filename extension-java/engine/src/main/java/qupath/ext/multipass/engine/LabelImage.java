package qupath.ext.multipass.engine;

/** Unsigned labels of 1, 2 or 4 bytes, read where they lie. */
public final class LabelImage {

    final int width;
    final int height;

    private final byte[] bytes;
    private final int size;
    private final long pixelBits;
    /** Times a label, it gives a word full of that label. */
    private final long everyPixel;

    /** The bytes are in little-endian order, as on every machine that QuPath runs on. */
    public LabelImage(byte[] bytes, int size, int width, int height) {
        this.bytes = bytes;
        this.size = size;
        this.width = width;
        this.height = height;
        pixelBits = Words.first(size);
        everyPixel = Long.divideUnsigned(-1L, pixelBits);
    }

    /** Pixels are counted in reading order. */
    int labelAt(int pixel) {
        return (int) (Words.get(bytes, pixel * size) & pixelBits);
    }

    /** The first pixel from {@code start} on that does not hold the label, or else {@code end}. */
    int runEnd(int label, int start, int end) {
        long same = Integer.toUnsignedLong(label) * everyPixel;
        for (int at = start * size; at < end * size; at += Long.BYTES) {
            long different = Words.get(bytes, at) ^ same;
            if (different != 0) {
                return Math.min(at + Words.place(different) >> (size >> 1), end);
            }
        }
        return end;
    }

    /** Sets a byte of {@code masks} for each of the pixels that holds the label. */
    void mark(int label, int start, int length, byte[] masks, int to) {
        long wanted = Integer.toUnsignedLong(label);
        for (int x = 0; x < length; x++) {
            masks[to + x] |= (byte) (((Words.get(bytes, (start + x) * size) & pixelBits ^ wanted) - 1) >>> 63);
        }
    }
}
