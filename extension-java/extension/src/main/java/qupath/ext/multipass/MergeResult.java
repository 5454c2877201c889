package qupath.ext.multipass;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a merge did to one image. Unless its status is merged or partial, the image is as it was.
 *
 * @param message why it was skipped or failed; otherwise empty
 * @param counts the cells of each phenotype, in the panel's order
 * @param outputFolder where MaSS's files were written, or null
 */
public record MergeResult(Status status, String message, Map<String, Integer> counts, List<Field> fields,
        List<String> warnings, String outputFolder) {

    /** An entry's metadata holds these in lower case, but for cancelled. */
    public enum Status {
        MERGED, PARTIAL, SKIPPED, FAILED, CANCELLED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One field's outcome.
     *
     * @param errors empty if it was merged
     */
    public record Field(String name, boolean merged, int cells, List<String> errors) {
    }

    /** The result for an image that nothing was added to. */
    public static MergeResult untouched(Status status, String message) {
        return new MergeResult(status, message, Map.of(), List.of(), List.of(), null);
    }

    /** The number of cells added. */
    public int cellCount() {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Whether the image was changed. */
    public boolean changedImage() {
        return status == Status.MERGED || status == Status.PARTIAL;
    }

    @Override
    public String toString() {
        if (!changedImage()) {
            return status + ": " + message;
        }
        long merged = fields.stream().filter(Field::merged).count();
        return status + ": " + cellCount() + " cells in " + merged + " of " + fields.size() + " fields " + counts;
    }
}
