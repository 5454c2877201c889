package qupath.ext.multipass.engine;

import java.util.HashMap;
import java.util.Map;

/** Works on label images, as {@code ts-scripts/base/primitives.ts} describes. Labels are unsigned. */
public final class LabelPrimitives {

    public record Bounds(int[] labels, int[] boxes, int[] areas) {
    }

    public record Runs(int[] ends, int[] values) {
    }

    private LabelPrimitives() {
    }

    /** Null if there are more than {@code maxLabels}, which may be infinite. */
    public static Bounds measureLabels(int width, int[] labels, double maxLabels) {
        // left, top, right, bottom, area
        Map<Integer, int[]> found = new HashMap<>();
        for (int at = 0, y = 0; at < labels.length; y++) {
            for (int rowStart = at, end; at < rowStart + width; at = end) {
                end = runEnd(labels, at, rowStart + width);
                if (labels[at] == 0) {
                    continue;
                }
                int[] stats = found.get(labels[at]);
                if (stats == null) {
                    if (found.size() + 1 > maxLabels) {
                        return null;
                    }
                    stats = new int[] {width, y, 0, 0, 0};
                    found.put(labels[at], stats);
                }
                stats[0] = Math.min(stats[0], at - rowStart);
                stats[2] = Math.max(stats[2], end - rowStart);
                stats[3] = y + 1;
                stats[4] += end - at;
            }
        }
        int[] sorted = found.keySet().stream().sorted(Integer::compareUnsigned).mapToInt(label -> label).toArray();
        Bounds bounds = new Bounds(sorted, new int[4 * sorted.length], new int[sorted.length]);
        for (int i = 0; i < sorted.length; i++) {
            int[] stats = found.get(sorted[i]);
            System.arraycopy(stats, 0, bounds.boxes(), 4 * i, 4);
            bounds.areas()[i] = stats[4];
        }
        return bounds;
    }

    public static byte[] cutMasks(int[] widths, int[][] images, int[] wanted, int[] boxes) {
        int total = 0;
        for (int at = 0; at < boxes.length; at += 4) {
            total = Math.addExact(total, (boxes[at + 2] - boxes[at]) * (boxes[at + 3] - boxes[at + 1]));
        }
        byte[] masks = new byte[total];
        for (int image = 0; image < images.length; image++) {
            for (int i = 0, to = 0; i < wanted.length; i++) {
                int length = boxes[4 * i + 2] - boxes[4 * i];
                for (int y = boxes[4 * i + 1]; y < boxes[4 * i + 3]; y++, to += length) {
                    cutRow(images[image], y * widths[image] + boxes[4 * i], wanted[i], masks, to, length);
                }
            }
        }
        return masks;
    }

    public static Runs encodeRuns(int width, int[] labels) {
        IntList ends = new IntList();
        IntList values = new IntList();
        for (int at = 0; at < labels.length;) {
            for (int rowEnd = at + width; at < rowEnd;) {
                values.add(labels[at]);
                at = runEnd(labels, at, rowEnd);
                ends.add(at);
            }
        }
        return new Runs(ends.toArray(), values.toArray());
    }

    private static void cutRow(int[] labels, int from, int label, byte[] masks, int to, int length) {
        for (int x = 0; x < length && label != 0; x++) {
            if (labels[from + x] == label) {
                masks[to + x] = 1;
            }
        }
    }

    private static int runEnd(int[] labels, int start, int rowEnd) {
        int end = start + 1;
        while (end < rowEnd && labels[end] == labels[start]) {
            end++;
        }
        return end;
    }
}
