package qupath.ext.multipass.image;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import qupath.ext.multipass.MergeResult;

/** What Java needs of the bundle's {@code ImageResult}. */
record ImageResult(String status, Run record, List<Count> phenotypes, int[][] dropped) {

    record Run(List<Classes.Named> classes, List<Plan.Problem> warnings, List<Field> fields) {
    }

    record Field(String name, int number, RoiRows.Place place, int cells, List<Plan.Problem> errors,
            List<Plan.Problem> warnings) {

        List<String> errorMessages() {
            return errors.stream().map(Plan.Problem::message).toList();
        }
    }

    record Count(String name, int cells) {
    }

    MergeResult toMergeResult(String outputFolder) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        phenotypes.forEach(count -> counts.put(count.name(), count.cells()));
        List<Plan.Problem> warnings = new ArrayList<>(record.warnings());
        record.fields().forEach(field -> warnings.addAll(field.warnings()));
        var fields = record.fields().stream()
            .map(one -> new MergeResult.Field(one.name(), one.errors().isEmpty(), one.cells(), one.errorMessages()))
            .toList();
        var outcome = MergeResult.Status.valueOf(status.toUpperCase(Locale.ROOT));
        String message = outcome == MergeResult.Status.FAILED ? String.join("\n", fields.get(0).errors()) : "";
        return new MergeResult(outcome, message, Collections.unmodifiableMap(counts), fields,
            warnings.stream().map(Plan.Problem::message).toList(), outputFolder);
    }
}
