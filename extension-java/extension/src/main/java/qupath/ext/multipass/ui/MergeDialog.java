package qupath.ext.multipass.ui;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ChangeListener;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import qupath.ext.multipass.batch.Batch;
import qupath.ext.multipass.batch.NewProject;
import qupath.ext.multipass.bridge.Bridge;
import qupath.ext.multipass.bridge.Note;
import qupath.ext.multipass.bridge.Preview;
import qupath.ext.multipass.bridge.ProjectChoice;
import qupath.ext.multipass.image.Options;
import qupath.ext.multipass.summary.Figures;
import qupath.ext.multipass.ui.controls.Controls;
import qupath.ext.multipass.ui.controls.Help;
import qupath.ext.multipass.ui.controls.JobBar;
import qupath.lib.gui.QuPathGUI;
import qupath.lib.images.ImageData;
import qupath.lib.objects.hierarchy.PathObjectHierarchy;
import qupath.lib.objects.hierarchy.events.PathObjectHierarchyEvent;
import qupath.lib.objects.hierarchy.events.PathObjectHierarchyListener;

/** Automate &gt; Merge multipass. The viewer stays in use meanwhile, so the dialog follows what is open there. */
final class MergeDialog {

    private static final double WIDTH = 860;
    private static final double RESULT_WIDTH = 900;
    private static final double RESULT_HEIGHT = 440;
    /** Two could merge one image at once. */
    private static MergeDialog shown;

    private final QuPathGUI qupath;
    private final ShowOnly showOnly;
    private final Stage stage = new Stage();
    private final JobBar jobs = new JobBar(true);
    private final ScrollPane page = new ScrollPane();
    private final HBox buttons = Controls.row();
    private final ResultPane result = new ResultPane();
    private final Button merge = Controls.button("merge", "Merge", this::start);
    private final Button check = Controls.button("check", "Check", this::check);
    private final Button close = Controls.button("close", "Close", stage::close);
    private final double height = Math.min(760, Screen.getPrimary().getVisualBounds().getHeight() - 60);
    private final SetupPane setup;
    private final PathObjectHierarchyListener editWatcher = this::edited;
    private PathObjectHierarchy hierarchy;

    private MergeDialog(QuPathGUI qupath, ShowOnly showOnly) {
        this.qupath = qupath;
        this.showOnly = showOnly;
        page.setFitToWidth(true);
        page.setFitToHeight(true);
        page.setStyle("-fx-background-color: transparent; -fx-opacity: 1");
        page.disableProperty().bind(jobs.running());
        buttons.visibleProperty().bind(jobs.view.visibleProperty().not());
        BorderPane root = new BorderPane(page, null, null, new StackPane(buttons, jobs.view), null);
        root.setPadding(new Insets(12, 12, 6, 12));
        BorderPane.setMargin(page, new Insets(0, 0, 6, 0));
        stage.setScene(new Scene(root, WIDTH, height));
        stage.setTitle("Merge multipass");
        stage.initOwner(qupath.getStage());
        jobs.cancelOnClose(stage);
        merge.setStyle("-fx-font-weight: bold");
        setup = new SetupPane(qupath);
        setup.preview.addListener((property, before, now) -> previewed());
        setup.unconfirmedPanel.addListener((property, before, now) -> previewed());
        previewed();
        show(setup.view, merge, check);
        watchWindow();
        findUnfinished();
    }

    static void show(QuPathGUI qupath, ShowOnly showOnly) {
        if (shown == null || !shown.stage.isShowing()) {
            shown = new MergeDialog(qupath, showOnly);
        }
        shown.stage.show();
        shown.stage.toFront();
    }

    private void watchWindow() {
        ChangeListener<Object> follower = (property, before, now) -> {
            // its images may be opened again under other entries, which a running merge knows nothing of
            if (property == qupath.projectProperty() && jobs.running().get()) {
                jobs.cancel();
            }
            watchEdits(qupath.getImageData());
            follow();
        };
        var watched = List.of(qupath.projectProperty(), qupath.imageDataProperty(), stage.focusedProperty());
        watched.forEach(property -> property.addListener(follower));
        stage.setOnHidden(event -> {
            watched.forEach(property -> property.removeListener(follower));
            watchEdits(null);
        });
    }

    private void watchEdits(ImageData<?> imageData) {
        if (hierarchy != null) {
            hierarchy.removeListener(editWatcher);
        }
        hierarchy = imageData == null ? null : imageData.getHierarchy();
        if (hierarchy != null) {
            hierarchy.addListener(editWatcher);
        }
    }

    private void edited(PathObjectHierarchyEvent event) {
        if (event.getSource() != Figures.class && !event.isChanging() && !event.isObjectMeasurementEvent()) {
            Platform.runLater(() -> result.outdate(new Commands(qupath, stage)::showTotals));
        }
    }

    private void follow() {
        if (page.getContent() == setup.view && !jobs.running().get()) {
            setup.options.follow(qupath.getImageData());
            setup.scope.follow(qupath.getProject(), qupath.getImageData());
        }
    }

    /** Offers to carry on where the adding of slides was cancelled. */
    private void findUnfinished() {
        ProjectChoice choice = setup.scope.projectChoice();
        if (choice.isOpen()) {
            CompletableFuture.supplyAsync(() -> Bridge.readUnfinished(choice.folder())).thenAcceptAsync(left -> {
                if (left != null) {
                    setup.scope.offerUnfinished(left.perField(), () -> setup.source.setExport(left.source()));
                }
            }, Platform::runLater);
        }
    }

    private void previewed() {
        Preview preview = setup.preview.get();
        boolean isUnconfirmed = setup.unconfirmedPanel.get();
        boolean isOpen = setup.scope.projectChoice().isOpen();
        check.setDisable(preview == null || preview.found() == null);
        merge.setDisable(!isUnconfirmed && (preview == null || !preview.canMerge()));
        merge.setText(isUnconfirmed ? "Confirm panel and merge" : !setup.scope.isNewProject() ? "Merge"
            : isOpen ? "Add and merge" : "Create project and merge");
        if (preview != null && preview.found() != null && setup.scope.isNewProject()) {
            Supplier<Options> chosen = setup.options();
            ProjectChoice choice = setup.scope.projectChoice();
            CompletableFuture.supplyAsync(() -> NewProject.preview(choice, chosen.get().given()))
                .thenAcceptAsync(notes -> {
                    if (setup.preview.get() == preview) {
                        setup.scope.warn(notes);
                    }
                }, Platform::runLater);
        }
    }

    private void showSetup() {
        show(setup.view, merge, check);
        if (stage.getHeight() < height) {
            resize(WIDTH, height);
        }
        follow();
    }

    private void show(Node content, Button last, Button... first) {
        Region gap = new Region();
        HBox.setHgrow(gap, Priority.ALWAYS);
        page.setContent(content);
        buttons.getChildren().setAll(first);
        buttons.getChildren().addAll(Help.link("qupath"), gap, last, close);
    }

    private void check() {
        Preview preview = setup.preview.get();
        jobs.start("Checking", follower -> {
            var notes = Bridge.checkExport(preview.informData(), preview.request(),
                follower.progress("Checking", "fields")::update, follower::isCancelled);
            if (notes.isEmpty()) {
                throw new CancellationException();
            }
            return notes;
        }, notes -> setup.checked(notes.get(0).text(), notes.subList(1, notes.size())), this::refuse);
    }

    private void start() {
        if (setup.unconfirmedPanel.get()) {
            setup.confirmPanel(this::merge);
        } else {
            merge();
        }
    }

    private void merge() {
        Options chosen = setup.options().get();
        var merging = new MergeJobs(qupath, stage, jobs, this::showResult, this::refuse);
        if (setup.scope.isNewProject()) {
            merging.add(qupath.getProject(), setup.scope.projectChoice(), chosen);
        } else {
            merging.merge(setup.scope.targets(), chosen);
        }
    }

    private void showResult(Batch batch, List<Note> earlier, Runnable carryOn) {
        qupath.refreshProject();
        setup.offer(result.show(batch, earlier, showOnly.buttons()));
        Commands commands = new Commands(qupath, stage);
        Button summary = Controls.button("summary", "Export summary…",
            batch.targets.size() == 1 && batch.targets.get(0).isOpen() ? commands::exportImage
                : commands::exportProject);
        Button report = Controls.button("report", "QC report", commands::report);
        summary.setDisable(batch.totals.isEmpty());
        report.setDisable(summary.isDisable() || qupath.getImageData() == null);
        Button back = Controls.button("back", "Back", this::showSetup);
        var project = qupath.getProject();
        Button resume = Controls.button("carry-on", "Carry on", carryOn);
        resume.disableProperty().bind(
            Bindings.createBooleanBinding(() -> qupath.getProject() != project, qupath.projectProperty()));
        show(result.view, carryOn == null ? back : resume, carryOn == null ? new Button[] {summary, report}
            : new Button[] {back, summary, report});
        // smaller, to leave the slide in sight
        if (batch.outcomes.size() == 1) {
            resize(RESULT_WIDTH, RESULT_HEIGHT);
        }
    }

    /** On Linux a change of the height alone may leave the window as it was. */
    private void resize(double width, double tall) {
        stage.setWidth(width);
        stage.setHeight(tall);
    }

    private void refuse(Note note) {
        showSetup();
        setup.tell("Nothing was merged", List.of(note));
    }
}
