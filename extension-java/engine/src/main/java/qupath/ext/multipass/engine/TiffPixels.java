package qupath.ext.multipass.engine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Decodes a TIFF page whose directory the bundle has read. ImageIO will not do: it refuses predictors above 8 bits,
 * and where a block ends early it leaves zeros, which in a map would pass for background.
 */
public final class TiffPixels {

    private static final int HORIZONTAL = 2;
    private static final int FLOATING_POINT = 3;

    private final int compression;
    private final int predictor;
    private final int size;
    private final ByteOrder order;

    /** How the samples are stored. */
    public TiffPixels(int compression, int predictor, int bitsPerSample, boolean littleEndian) {
        this.compression = compression;
        this.predictor = predictor;
        size = bitsPerSample / 8;
        order = littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    /** The samples, row by row, in the machine's byte order. */
    public byte[] read(String path, int width, int height, int blockWidth, int blockHeight, double[] offsets,
            double[] lengths) throws Exception {
        int length = Math.multiplyExact(Math.multiplyExact(width, height), size);
        if (offsets.length == 1 && blockWidth == width && isPlain()) {
            byte[] stored = HostFiles.read(path, (long) offsets[0], (int) lengths[0]);
            byte[] block = new Decompressor(compression).expand(stored, length);
            return block.length == length ? block : Arrays.copyOf(block, length);
        }
        byte[] pixels = new byte[length];
        int across = (width + blockWidth - 1) / blockWidth;
        int stride = Math.multiplyExact(blockWidth, size);
        try (FileChannel channel = FileChannel.open(Path.of(path))) {
            Parallel.runChecked(offsets.length, 1, (from, end) -> {
                Decompressor decompressor = new Decompressor(compression);
                for (int i = from; i < end; i++) {
                    int left = i % across * blockWidth;
                    int top = i / across * blockHeight;
                    int rows = Math.min(blockHeight, height - top);
                    byte[] stored = HostFiles.read(channel, (long) offsets[i], (int) lengths[i]);
                    byte[] block = decompressor.expand(stored, Math.multiplyExact(rows, stride));
                    for (int y = 0; y < rows; y++) {
                        ByteBuffer to = ByteBuffer.wrap(pixels, ((top + y) * width + left) * size,
                            Math.min(blockWidth, width - left) * size).order(ByteOrder.nativeOrder());
                        copyRow(ByteBuffer.wrap(block, y * stride, stride).order(order), to);
                    }
                }
            });
        }
        return pixels;
    }

    private boolean isPlain() {
        return predictor != FLOATING_POINT && predictor != HORIZONTAL && order == ByteOrder.nativeOrder();
    }

    private void copyRow(ByteBuffer from, ByteBuffer to) {
        if (predictor == FLOATING_POINT) {
            copyPlanes(from, to);
        } else if (isPlain()) {
            to.put(from.limit(from.position() + to.remaining()));
        } else {
            for (int value = 0; to.hasRemaining();) {
                int stored = size == 1 ? from.get() : size == 2 ? from.getShort() : from.getInt();
                value = predictor == HORIZONTAL ? value + stored : stored;
                put(to, value);
            }
        }
    }

    // the row holds differences of bytes: every sample's highest byte, then every sample's next, and so on
    private void copyPlanes(ByteBuffer from, ByteBuffer to) {
        byte[] bytes = from.array();
        for (int at = from.position() + 1; at < from.limit(); at++) {
            bytes[at] += bytes[at - 1];
        }
        int samples = from.remaining() / size;
        for (int at = from.position(); to.hasRemaining(); at++) {
            int value = 0;
            for (int plane = 0; plane < size; plane++) {
                value = value << 8 | bytes[at + plane * samples] & 0xff;
            }
            put(to, value);
        }
    }

    private void put(ByteBuffer to, int value) {
        switch (size) {
            case 1 -> to.put((byte) value);
            case 2 -> to.putShort((short) value);
            default -> to.putInt(value);
        }
    }
}
