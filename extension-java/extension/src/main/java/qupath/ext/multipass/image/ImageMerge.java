package qupath.ext.multipass.image;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import qupath.ext.multipass.MergeResult;
import qupath.ext.multipass.MergeResult.Status;
import qupath.ext.multipass.Progress;
import qupath.ext.multipass.engine.Bundle;
import qupath.ext.multipass.engine.InputException;
import qupath.ext.multipass.engine.Json;
import qupath.ext.multipass.summary.Summaries;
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

    /** Merges, logs the outcome and notes it in the entry's metadata. */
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
        RunStore previous = RunStore.of(imageData);
        Json planJson = new Json(Plan.make(imageData, options));
        Plan plan = Plan.parse(planJson.text());
        if (plan.skipped() != null) {
            return MergeResult.untouched(Status.SKIPPED, plan.skipped());
        }
        if (plan.shortage() != null) {
            throw new InputException(plan.shortage().message(), plan.shortage().code());
        }

        var rounds = new FieldRounds(planJson, plan, options, steps);
        List<FieldObjects> fields = rounds.run();
        String outputFolder = !options.writeFiles() ? null
            : MassFiles.write(planJson, rounds.outcomes(), plan.threads(), steps);
        JsonObject finished = JsonParser.parseString(
            Bundle.shared().callForJson("finishImage", planJson, rounds.outcomes())).getAsJsonObject();
        ImageResult result = new Gson().fromJson(finished, ImageResult.class);
        MergeResult outcome = result.toMergeResult(outputFolder);
        if (!outcome.changedImage()) {
            return outcome;
        }

        boolean maskNames = project != null && project.getMaskImageNames();
        var tree = new ObjectTree(fields, result, options.tissueRegions(), maskNames);
        Map<String, byte[]> storedFiles = new HashMap<>();
        fields.forEach(field -> storedFiles.putAll(field.storedFiles));
        String record = finished.get("record").toString();
        steps.checkCancelled();

        Classes.publish(project, record, previous == null ? null : previous.record(), result.record().classes());
        RunStore.write(imageData, record, storedFiles);
        tree.replaceEarlierRun(imageData.getHierarchy());
        imageData.getHistoryWorkflow().addStep(new DefaultScriptableWorkflowStep("Merge multipass", options.script()));
        Summaries.update(imageData);
        return outcome;
    }

    private void noteStatus(Status status) {
        var entry = project == null ? null : project.getEntry(imageData);
        if (entry == null) {
            return;
        }
        entry.getMetadata().put(STATUS_KEY, status.toString());
        // headless, QuPath saves the project itself, and only if it is told to save the images
        if (Window.shows(project)) {
            try {
                project.syncChanges();
            } catch (IOException e) {
                LOGGER.warn("The project could not be saved: {}", e.getMessage());
            }
        }
    }
}
