package qupath.ext.multipass.engine;

import java.util.Base64;
import java.util.zip.Deflater;

/** The twin of {@code Packing} in {@code ts-scripts/qc/report/packing.ts}. */
public final class ReportPacking {

    private ReportPacking() {
    }

    /** A packed channel, and the value that its level 255 stands for. */
    public record Channel(String packed, double maximum) {
    }

    public static String packBytes(byte[] bytes) {
        return Base64.getEncoder().encodeToString(Deflating.compress(new Deflater(Deflater.BEST_SPEED), bytes));
    }

    public static Channel packChannel(float[] pixels) {
        double maximum = 0;
        for (float pixel : pixels) {
            if (pixel > maximum && Float.isFinite(pixel)) {
                maximum = pixel;
            }
        }
        double scale = 255 / maximum;
        byte[] differences = new byte[pixels.length];
        int before = 0;
        for (int i = 0; i < pixels.length; i++) {
            int level = pixels[i] > 0 && pixels[i] <= maximum ? (int) (pixels[i] * scale + 0.5) : 0;
            differences[i] = (byte) (level - before);
            before = level;
        }
        return new Channel(packBytes(differences), maximum);
    }
}
