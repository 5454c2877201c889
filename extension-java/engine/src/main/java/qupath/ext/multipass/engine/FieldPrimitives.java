package qupath.ext.multipass.engine;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Finds a table's lines and fields, as {@code ts-scripts/base/primitives.ts} describes. */
public final class FieldPrimitives {

    public record Lines(int[] spans, int[] fieldCounts, int lastQuote) {
    }

    public record Groups(int[] codes, int[] firsts) {
    }

    private FieldPrimitives() {
    }

    /** {@code maxLines} may be infinite. */
    public static Lines indexLines(byte[] bytes, int separator, double maxLines) {
        IntList spans = new IntList();
        IntList fieldCounts = new IntList();
        for (int start = 0; start < bytes.length && fieldCounts.size() < maxLines;) {
            int next = find(bytes, '\n', start, bytes.length);
            int end = next > start && bytes[next - 1] == '\r' ? next - 1 : next;
            spans.add(start);
            spans.add(end);
            fieldCounts.add(count(bytes, separator, start, end) + 1);
            start = next + 1;
        }
        int lastQuote = bytes.length - 1;
        while (lastQuote >= 0 && bytes[lastQuote] != '"') {
            lastQuote--;
        }
        return new Lines(spans.toArray(), fieldCounts.toArray(), lastQuote);
    }

    public static int[] locateFields(byte[] bytes, int separator, int[] lines, int[] rows, int[] columns) {
        int[] spans = new int[2 * rows.length * columns.length];
        int[] slots = new int[Arrays.stream(columns).max().orElse(-1) + 1];
        Arrays.fill(slots, -1);
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] >= 0) {
                slots[columns[i]] = 2 * i * rows.length;
            } else {
                Arrays.fill(spans, 2 * i * rows.length, 2 * (i + 1) * rows.length, -1);
            }
        }
        for (int i = 0; i < rows.length; i++) {
            int lineEnd = lines[2 * rows[i] + 1];
            for (int column = 0, at = lines[2 * rows[i]]; column < slots.length && at <= lineEnd; column++, at++) {
                int start = at;
                at = find(bytes, separator, at, lineEnd);
                if (slots[column] >= 0) {
                    putTrimmed(bytes, start, at, spans, slots[column] + 2 * i);
                }
            }
        }
        return spans;
    }

    public static Groups groupTexts(byte[] bytes, int[] spans) {
        int[] codes = new int[spans.length / 2];
        IntList firsts = new IntList();
        Map<String, Integer> known = new HashMap<>();
        for (int i = 0; i < codes.length; i++) {
            codes[i] = known.computeIfAbsent(text(bytes, spans, i), text -> firsts.size());
            if (codes[i] == firsts.size()) {
                firsts.add(i);
            }
        }
        return new Groups(codes, firsts.toArray());
    }

    /** A span's bytes, one character each. */
    static String text(byte[] bytes, int[] spans, int span) {
        int length = spans[2 * span + 1] - spans[2 * span];
        return length == 0 ? "" : new String(bytes, spans[2 * span], length, StandardCharsets.ISO_8859_1);
    }

    private static void putTrimmed(byte[] bytes, int start, int end, int[] spans, int to) {
        while (start < end && bytes[start] == ' ') {
            start++;
        }
        while (start < end && bytes[end - 1] == ' ') {
            end--;
        }
        spans[to] = start;
        spans[to + 1] = end;
    }

    private static int find(byte[] bytes, int wanted, int start, int end) {
        for (int at = start; at < end; at++) {
            if (bytes[at] == (byte) wanted) {
                return at;
            }
        }
        return end;
    }

    private static int count(byte[] bytes, int wanted, int start, int end) {
        int count = 0;
        for (int at = start; at < end; at++) {
            // without a branch, which would be mispredicted at every field
            count += ((bytes[at] & 0xff ^ wanted) - 1) >>> 31;
        }
        return count;
    }
}
