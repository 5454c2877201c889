package qupath.ext.multipass.engine;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** The compression of {@code Host} in {@code ts-scripts/base/host.ts}. */
public final class Deflating {

    private static final int CHUNK = 1 << 16;

    private Deflating() {
    }

    public static byte[] deflate(byte[] bytes) {
        return compress(new Deflater(Deflater.DEFAULT_COMPRESSION, true), bytes);
    }

    /** Null if the result would be longer than {@code most} bytes. */
    public static byte[] inflate(byte[] bytes, int most) throws IOException {
        var inflater = new Inflater(true);
        try (var in = new InflaterInputStream(new ByteArrayInputStream(bytes), inflater)) {
            byte[] content = in.readNBytes(most);
            return in.read() < 0 ? content : null;
        } finally {
            inflater.end();
        }
    }

    /** Ends the deflater. */
    static byte[] compress(Deflater deflater, byte[] bytes) {
        try {
            deflater.setInput(bytes);
            deflater.finish();
            var packed = new ByteArrayOutputStream();
            byte[] chunk = new byte[CHUNK];
            while (!deflater.finished()) {
                packed.write(chunk, 0, deflater.deflate(chunk));
            }
            return packed.toByteArray();
        } finally {
            deflater.end();
        }
    }
}
