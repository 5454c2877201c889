package qupath.ext.multipass.engine;

import java.util.Arrays;

/** Fills and outlines masks, as {@code ts-scripts/base/primitives.ts} describes. */
public final class MaskPrimitives {

    private static final int LEFT = 1;
    private static final int TOP = 2;
    private static final int RIGHT = 4;
    private static final int BOTTOM = 8;

    private static final byte BLANK = 0;
    private static final byte SET = 1;
    private static final byte SEEN = 2;
    private static final byte OUTSIDE = 3;
    private static final byte FRAME = 4;

    public record Filled(byte[] masks, int[] areas) {
    }

    public record Polygons(int[] starts, int[] points) {
    }

    // one mask in a frame a pixel wide, so that a flood needs no test for edges
    private final byte[] cells;
    private final int[] queue;
    private final int width;
    private final int height;
    private final int stride;

    private MaskPrimitives(byte[] masks, int offset, int[] boxes, int box) {
        width = boxes[4 * box + 2] - boxes[4 * box];
        height = boxes[4 * box + 3] - boxes[4 * box + 1];
        stride = width + 2;
        cells = new byte[stride * (height + 2)];
        queue = new int[width * height];
        Arrays.fill(cells, FRAME);
        for (int y = 0; y < height; y++) {
            System.arraycopy(masks, offset + y * width, cells, (y + 1) * stride + 1, width);
        }
    }

    public static Filled fillMasks(byte[] masks, int[] boxes, byte[] closedSides) {
        byte[] filled = new byte[masks.length];
        int[] areas = new int[closedSides.length];
        for (int i = 0, to = 0; i < areas.length; i++) {
            MaskPrimitives mask = new MaskPrimitives(masks, to, boxes, i);
            areas[i] = mask.width * mask.height - mask.markOutside(closedSides[i]);
            for (byte cell : mask.cells) {
                if (cell != FRAME) {
                    filled[to++] = cell == OUTSIDE ? BLANK : SET;
                }
            }
        }
        return new Filled(filled, areas);
    }

    public static Polygons traceMasks(byte[] masks, int[] boxes) {
        int[] starts = new int[boxes.length / 4 + 1];
        IntList points = new IntList();
        for (int i = 0, offset = 0; 4 * i < boxes.length; i++) {
            MaskPrimitives mask = new MaskPrimitives(masks, offset, boxes, i);
            offset += mask.width * mask.height;
            int first = mask.keepLargestPart();
            if (first >= 0) {
                mask.markOutside(0);
                mask.walkOutline(first, boxes[4 * i], boxes[4 * i + 1], points);
            }
            starts[i + 1] = points.size() / 2;
        }
        return new Polygons(starts, points.toArray());
    }

    /** Repaints the 4-connected area of {@code from} around the seed, and counts it. */
    private int flood(int seed, byte from, byte to) {
        int size = visit(seed, from, to, 0);
        for (int next = 0; next < size; next++) {
            int at = queue[next];
            size = visit(at - 1, from, to, size);
            size = visit(at + 1, from, to, size);
            size = visit(at - stride, from, to, size);
            size = visit(at + stride, from, to, size);
        }
        return size;
    }

    private int visit(int at, byte from, byte to, int size) {
        if (cells[at] != from) {
            return size;
        }
        cells[at] = to;
        queue[size] = at;
        return size + 1;
    }

    /** Paints the background that the open sides reach, and counts it. */
    private int markOutside(int closedSides) {
        int count = 0;
        for (int x = 1; x <= width; x++) {
            count += (closedSides & TOP) == 0 ? flood(stride + x, BLANK, OUTSIDE) : 0;
            count += (closedSides & BOTTOM) == 0 ? flood(height * stride + x, BLANK, OUTSIDE) : 0;
        }
        for (int y = 1; y <= height; y++) {
            count += (closedSides & LEFT) == 0 ? flood(y * stride + 1, BLANK, OUTSIDE) : 0;
            count += (closedSides & RIGHT) == 0 ? flood(y * stride + width, BLANK, OUTSIDE) : 0;
        }
        return count;
    }

    /** Returns the part's first pixel, or -1. */
    private int keepLargestPart() {
        int largest = -1;
        for (int at = 0, most = 0; at < cells.length; at++) {
            int size = flood(at, SET, SEEN);
            if (size > 0) {
                int loser = size > most ? largest : at;
                if (loser >= 0) {
                    flood(loser, SEEN, BLANK);
                }
                largest = size > most ? at : largest;
                most = Math.max(most, size);
            }
        }
        return largest;
    }

    /** Walks from corner to corner with the shape on the right. A corner is named by the pixel to its south-east. */
    private void walkOutline(int first, int left, int top, IntList points) {
        // east, south, west, north
        int[] steps = {1, stride, -1, -stride};
        int[] aheadRight = {0, -1, -stride - 1, -stride};
        int corner = first;
        int heading = 3;
        do {
            int port = (heading + 3) % 4;
            boolean onRight = cells[corner + aheadRight[heading]] < OUTSIDE;
            boolean onLeft = cells[corner + aheadRight[port]] < OUTSIDE;
            if (!onRight || onLeft) {
                heading = onRight ? port : (heading + 1) % 4;
                points.add(left + corner % stride - 1);
                points.add(top + corner / stride - 1);
            }
            corner += steps[heading];
        } while (corner != first);
    }
}
