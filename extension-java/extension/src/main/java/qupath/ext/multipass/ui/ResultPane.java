package qupath.ext.multipass.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import qupath.ext.multipass.MergeResult;
import qupath.ext.multipass.MergeResult.Status;
import qupath.ext.multipass.batch.Batch;
import qupath.ext.multipass.batch.Batch.Outcome;
import qupath.ext.multipass.batch.Notes;
import qupath.ext.multipass.bridge.Note;
import qupath.ext.multipass.bridge.NoteLevel;
import qupath.ext.multipass.bridge.SlideTotal;
import qupath.ext.multipass.ui.controls.Controls;

/** How a merge ended: each slide's totals first. */
final class ResultPane {

    final VBox view = new VBox(Controls.GAP);

    private final StackPane totals = new StackPane();

    /** Takes the totals away, since they no longer agree with the cells. */
    void outdate(Runnable recount) {
        totals.getChildren().setAll(Controls.row(new Label("An image has been edited since."),
            Controls.button("recount", "Count the totals again", recount)));
    }

    /** Returns all the notes. */
    List<Note> show(Batch batch, List<Note> earlier, Node showOnly) {
        List<Outcome> outcomes = batch.outcomes;
        List<Note> all = new ArrayList<>(earlier);
        for (Outcome outcome : outcomes) {
            // warnings name their own files, and a slide's would come once for each of its images
            outcome.notes().forEach(note -> all.add(outcomes.size() > 1 && !outcome.result().changedImage()
                && outcome.result().fields().isEmpty() ? Notes.about(outcome.name(), note) : note));
        }
        all.addAll(TotalsPane.notesOf(batch.totals.stream().filter(SlideTotal::isWhole).toList()));
        if (all.stream().allMatch(note -> note.level() == NoteLevel.NOTE)) {
            all.add(0, Notes.of(NoteLevel.NOTE, "There were no problems."));
        }
        if (!batch.totals.stream().allMatch(SlideTotal::isWhole)) {
            all.add(Notes.of(NoteLevel.NOTE, "These totals lack some of a slide's fields. Automate > Multipass > "
                + "Slide totals counts all the project's images."));
        }
        if (!batch.kept().isEmpty()) {
            all.add(Notes.of(NoteLevel.NOTE, "Merged before, and so skipped: "
                + Notes.count(batch.kept().size(), "image") + "."));
        }
        outcomes.stream().filter(Outcome::unsaved).forEach(outcome -> all.add(Notes.of(NoteLevel.NOTE,
            outcome.name() + " is open, and has its cells in the viewer. Keep them with File > Save.")));
        TextArea notes = Controls.text("result-notes", 4);
        notes.setText(Controls.describe(all));
        VBox.setVgrow(notes, Priority.ALWAYS);
        view.getChildren().setAll(Controls.heading("headline",
            outcomes.size() == 1 ? headline(outcomes.get(0).result()) : headline(outcomes)));
        if (!batch.totals.isEmpty()) {
            totals.getChildren().setAll(TotalsPane.of(batch.totals));
            view.getChildren().addAll(totals, showOnly);
        }
        if (outcomes.size() > 1) {
            view.getChildren().add(images(outcomes));
        }
        view.getChildren().addAll(new Label("Notes"), notes);
        return all;
    }

    private static Node images(List<Outcome> outcomes) {
        TableView<Outcome> table = Controls.named("counts", new TableView<>());
        table.getColumns().setAll(List.of(
            Controls.column("Image", Outcome::name),
            Controls.column("Outcome", (Outcome row) -> row.result().status().toString()),
            Controls.column("Cells added",
                (Outcome row) -> row.result().changedImage() ? row.result().cellCount() : null)));
        table.getItems().setAll(outcomes);
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        table.setPrefHeight(150);
        TitledPane pane = Controls.named("by-image", new TitledPane("Each image", table));
        pane.setAnimated(false);
        pane.setExpanded(!outcomes.stream().allMatch(each -> each.result().changedImage()));
        return pane;
    }

    private static String headline(MergeResult result) {
        long merged = result.fields().stream().filter(MergeResult.Field::merged).count();
        String start = "Merged " + Notes.count(result.cellCount(), "cell") + " in ";
        return switch (result.status()) {
            case MERGED -> start + Notes.count(merged, "field") + ".";
            case PARTIAL -> start + merged + " of " + result.fields().size() + " fields. The rest failed.";
            case CANCELLED -> "Cancelled. The image is as it was.";
            case SKIPPED, FAILED -> result.message().isEmpty() ? "The image was merged already, and is as it was."
                : "Nothing was merged. The image is as it was.";
        };
    }

    private static String headline(List<Outcome> outcomes) {
        if (outcomes.isEmpty()) {
            return "Cancelled. No image was added.";
        }
        return Notes.count(outcomes.size(), "image") + ": " + Stream.of(Status.values()).flatMap(status -> {
            long count = outcomes.stream().filter(each -> each.result().status() == status).count();
            return count == 0 ? Stream.empty()
                : Stream.of(count + " " + (status == Status.PARTIAL ? "merged in part" : status));
        }).collect(Collectors.joining(", ")) + "."
            + (outcomes.stream().allMatch(each -> each.result().changedImage()) ? ""
                : " An image that was not merged is as it was.");
    }
}
