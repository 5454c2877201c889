package qupath.ext.multipass.ui;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.stage.Stage;
import qupath.ext.multipass.batch.Batch;
import qupath.ext.multipass.batch.NewProject;
import qupath.ext.multipass.batch.Notes;
import qupath.ext.multipass.batch.Target;
import qupath.ext.multipass.bridge.Note;
import qupath.ext.multipass.bridge.NoteLevel;
import qupath.ext.multipass.bridge.ProjectChoice;
import qupath.ext.multipass.image.Options;
import qupath.ext.multipass.image.RunStore;
import qupath.ext.multipass.ui.controls.Controls;
import qupath.ext.multipass.ui.controls.JobBar;
import qupath.lib.gui.QuPathGUI;
import qupath.lib.projects.Project;

/** What the dialog's Merge button does: adds slides to a project, or merges images that are there. */
final class MergeJobs {

    interface Results {
        /** {@code carryOn} is null unless it was cancelled. */
        void show(Batch batch, List<Note> earlier, Runnable carryOn);
    }

    private static final int MOST_LISTED_IMAGES = 8;
    private static final int MOST_NAMED_FIELDS = 8;

    private final QuPathGUI qupath;
    private final Stage stage;
    private final JobBar jobs;
    private final Results results;
    private final Consumer<Note> refuse;

    MergeJobs(QuPathGUI qupath, Stage stage, JobBar jobs, Results results, Consumer<Note> refuse) {
        this.qupath = qupath;
        this.stage = stage;
        this.jobs = jobs;
        this.results = results;
        this.refuse = refuse;
    }

    /** {@code open} is null for a new project. */
    void add(Project<BufferedImage> open, ProjectChoice choice, Options chosen) {
        jobs.start("Reading the export", follower -> new NewProject(open, choice, chosen, follower).run(), made -> {
            if (open == null) {
                qupath.setProject(made.project());
            }
            List<Target> merged = made.batch().targets.stream().filter(Target::isMerged).toList();
            // QuPath asks first about an open image with unsaved work
            if (qupath.getProject() != made.project()) {
                made.notes.add(Notes.of(NoteLevel.WARNING, "The project is not open: " + made.project().getPath()));
            } else if (!merged.isEmpty() && (open == null || qupath.getImageData() == null)) {
                open(merged.get(0), made.notes);
            }
            results.show(made.batch(), made.notes,
                made.isFinished() ? null : () -> add(made.project(), choice.withIsOpen(true), chosen));
        }, refuse);
    }

    private void open(Target image, List<Note> notes) {
        qupath.openImageEntry(image.entry());
        RunStore store = qupath.getImageData() == null ? null : RunStore.of(qupath.getImageData());
        var overlay = qupath.getOverlayOptions();
        if (store != null && store.imageRecord().fields().size() > MOST_NAMED_FIELDS && overlay.getShowNames()) {
            overlay.setShowNames(false);
            notes.add(Notes.of(NoteLevel.NOTE, "The fields' names would hide the slide, so names are now turned off. "
                + "The toolbar's N shows them."));
        }
    }

    /** Asks first what is to become of any edits. */
    void merge(List<Target> targets, Options chosen) {
        merge(targets, List.of(), chosen);
    }

    private void merge(List<Target> targets, List<Target> done, Options chosen) {
        List<Target> rest = targets.stream().filter(target -> !done.contains(target)).toList();
        jobs.start("Looking for edits", follower -> new Batch(rest, chosen, follower).edits(), edits -> {
            ButtonType keep = new ButtonType("Keep them", ButtonBar.ButtonData.OK_DONE);
            ButtonType discard = new ButtonType("Discard them", ButtonBar.ButtonData.OTHER);
            ButtonType skip = new ButtonType("Skip those images", ButtonBar.ButtonData.OTHER);
            ButtonType answer = edits.isEmpty() ? keep : ask(edits, edits.size() == rest.size()
                ? List.of(keep, discard, ButtonType.CANCEL) : List.of(keep, discard, skip, ButtonType.CANCEL));
            List<Target> edited = List.copyOf(edits.keySet());
            List<Target> kept = Stream.concat(done.stream(), edited.stream().filter(each -> answer == skip)).toList();
            if (answer != ButtonType.CANCEL) {
                jobs.start("Merging",
                    follower -> new Batch(targets, chosen, follower).run(kept, answer == discard ? edited : List.of()),
                    batch -> results.show(batch, List.of(), batch.finished().size() == targets.size() ? null
                        : () -> merge(targets, batch.finished(), chosen)), refuse);
            }
        }, refuse);
    }

    private ButtonType ask(Map<Target, String> edits, List<ButtonType> answers) {
        String names = edits.entrySet().stream().limit(MOST_LISTED_IMAGES)
            .map(each -> each.getKey().name() + ": " + each.getValue()).collect(Collectors.joining("\n"));
        int rest = edits.size() - MOST_LISTED_IMAGES;
        return Controls.ask(stage, Alert.AlertType.WARNING, "You have made edits since the last merge",
            names + (rest > 0 ? "\nand " + rest + " more" : ""), answers.toArray(ButtonType[]::new));
    }
}
