package qupath.ext.multipass.merge;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import qupath.ext.multipass.MergeResult;
import qupath.ext.multipass.MergeResult.Status;
import qupath.ext.multipass.Progress;
import qupath.ext.multipass.bridge.Bridge;
import qupath.ext.multipass.bridge.ImagePlan;
import qupath.ext.multipass.bridge.ImageResult;
import qupath.ext.multipass.bridge.ImageResultStatus;
import qupath.ext.multipass.bridge.PlanImageResult;
import qupath.ext.multipass.bridge.Problem;
import qupath.ext.multipass.bridge.WriteImageFilesResult;
import qupath.ext.multipass.engine.InputException;
import qupath.ext.multipass.image.BridgeImage;
import qupath.ext.multipass.image.Options;
import qupath.ext.multipass.image.RunStore;
import qupath.ext.multipass.summary.Figures;
import qupath.lib.images.ImageData;
import qupath.lib.plugins.workflow.DefaultScriptableWorkflowStep;
import qupath.lib.projects.Project;

/** One run on one image. The image changes once, last: Run for project saves it even if the script throws. */
public final class ImageMerge {

    /** In a project entry's metadata. */
    public static final String STATUS_KEY = "Multipass";

    private static final Logger LOGGER = LoggerFactory.getLogger(ImageMerge.class);

    private final Options options;
    private final Project<BufferedImage> project;
    private final ImageData<BufferedImage> imageData;

    /** The project may be null, or not hold the image. */
    public ImageMerge(Options options, Project<BufferedImage> project, ImageData<BufferedImage> imageData) {
        this.options = options;
        this.project = project;
        this.imageData = imageData;
    }

    /** Merges, logs the outcome and notes it in the entry's metadata. Saving the project is left to the caller. */
    public MergeResult run(Progress progress) {
        MergeResult result;
        try {
            result = merge(new Steps(progress));
        } catch (CancellationException e) {
            return MergeResult.untouched(Status.CANCELLED, "The merge was cancelled.");
        } catch (RuntimeException e) {
            noteStatus(Status.FAILED);
            throw e;
        }
        result.warnings().forEach(warning -> LOGGER.warn("{}", warning));
        result.fields().forEach(field -> field.errors().forEach(e -> LOGGER.error("{} failed: {}", field.name(), e)));
        LOGGER.info("Multipass, {}: {}", imageData.getServerMetadata().getName(), result);
        noteStatus(result.status());
        return result;
    }

    private MergeResult merge(Steps steps) {
        RunStore previous = RunStore.lastOf(imageData);
        PlanImageResult planned = Bridge.planImage(new BridgeImage(imageData), options.request());
        ImagePlan plan = planned.plan();
        if (plan == null) {
            return MergeResult.untouched(Status.SKIPPED, planned.skipped());
        }
        if (plan.shortage() != null) {
            throw new InputException(plan.shortage().message(), plan.shortage().code());
        }
        Bridge.checkFilesFolder(plan);
        var rounds = new FieldRounds(plan, options, steps);
        List<FieldObjects> fields = rounds.run();
        WriteImageFilesResult files = options.given().writeFiles() ? rounds.writeFiles() : null;
        boolean masked = project != null && project.getMaskImageNames();
        ImageResult result = Bridge.finishImage(plan, rounds.outcomes(), masked);
        if (result.status() == ImageResultStatus.FAILED) {
            return describe(result, files, List.of());
        }
        var edits = new Edits(imageData, options.given().keepEdits());
        MergeResult outcome = describe(edits.carry(result, fields), files, edits.warnings);
        var tree = new ObjectTree(fields, result, plan.settings().request().tissueRegions());
        Map<String, byte[]> storedFiles = new HashMap<>();
        fields.forEach(field -> storedFiles.putAll(field.storedFiles));
        steps.checkCancelled();

        Classes.publish(project, result.record(), previous == null ? null : previous.imageRecord());
        RunStore.write(imageData, result.record(), storedFiles);
        tree.replaceEarlierRun(imageData.getHierarchy(), options.given().keepEdits());
        imageData.getHistoryWorkflow().addStep(new DefaultScriptableWorkflowStep("Merge multipass", plan.step()));
        try {
            Figures.put(imageData);
        } finally {
            // one event, so that one Undo undoes it all
            imageData.getHierarchy().fireHierarchyChangedEvent(Figures.class);
        }
        return outcome;
    }

    private static MergeResult describe(ImageResult result, WriteImageFilesResult files, List<String> more) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        result.phenotypes().forEach(count -> counts.put(count.name(), count.cells()));
        List<Problem> warnings = new ArrayList<>(result.record().warnings());
        result.record().fields().forEach(field -> warnings.addAll(field.warnings()));
        warnings.addAll(files == null ? List.of() : files.warnings());
        var fields = result.record().fields().stream()
            .map(one -> new MergeResult.Field(one.name(), one.errors().isEmpty(), one.cells(), messages(one.errors())))
            .toList();
        Status status = switch (result.status()) {
            case MERGED -> Status.MERGED;
            case PARTIAL -> Status.PARTIAL;
            case FAILED -> Status.FAILED;
        };
        String message = status == Status.FAILED ? String.join("\n", fields.get(0).errors()) : "";
        return new MergeResult(status, message, Collections.unmodifiableMap(counts), fields,
            Stream.concat(messages(warnings).stream(), more.stream()).toList(), files == null ? null : files.folder());
    }

    private static List<String> messages(List<Problem> problems) {
        return problems.stream().map(Problem::message).toList();
    }

    private void noteStatus(Status status) {
        var entry = project == null ? null : project.getEntry(imageData);
        if (entry != null) {
            entry.getMetadata().put(STATUS_KEY, status.toString());
        }
    }
}
