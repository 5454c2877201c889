package qupath.ext.multipass.image;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.stream.IntStream;
import qupath.lib.images.ImageData;

/** Compares a label map with the image's pixels. {@code image.ts} describes it. */
public final class PixelProbe {

    private final ImageData<BufferedImage> imageData;

    /** The image is opened only when it is needed. */
    public PixelProbe(ImageData<BufferedImage> imageData) {
        this.imageData = imageData;
    }

    /** Pearson's r for each shift, row by row; NaN where either side is flat. */
    public double[] correlate(int[] labels, int mapWidth, int[] patch, int left, int top, int channel, int reach)
            throws IOException {
        int width = patch[2];
        int height = patch[3];
        int stride = width + 2 * reach;
        int rows = height + 2 * reach;
        double[] pixels = imageData.getServer()
            .readRegion(1, left + patch[0] - reach, top + patch[1] - reach, stride, rows)
            .getRaster().getSamples(0, 0, stride, rows, channel, (double[]) null);
        int[] all = IntStream.range(0, width * height).map(i -> i / width * stride + i % width).toArray();
        int[] labelled = IntStream.of(all)
            .filter(at -> labels[(patch[1] + at / stride) * mapWidth + patch[0] + at % stride] != 0).toArray();

        int side = 2 * reach + 1;
        double count = all.length;
        double share = labelled.length / count;
        return IntStream.range(0, side * side).map(i -> i / side * stride + i % side).mapToDouble(shift -> {
            double sum = 0;
            double squares = 0;
            double inside = 0;
            for (int at : all) {
                sum += pixels[at + shift];
                squares += pixels[at + shift] * pixels[at + shift];
            }
            for (int at : labelled) {
                inside += pixels[at + shift];
            }
            double mean = sum / count;
            double spread = Math.sqrt(share * (1 - share) * (squares / count - mean * mean));
            return spread > 0 ? (inside / count - share * mean) / spread : Double.NaN;
        }).toArray();
    }
}
