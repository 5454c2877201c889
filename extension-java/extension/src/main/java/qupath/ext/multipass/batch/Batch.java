package qupath.ext.multipass.batch;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import qupath.ext.multipass.MergeResult;
import qupath.ext.multipass.MergeResult.Status;
import qupath.ext.multipass.Progress;
import qupath.ext.multipass.bridge.Bridge;
import qupath.ext.multipass.bridge.Located;
import qupath.ext.multipass.bridge.Note;
import qupath.ext.multipass.bridge.NoteLevel;
import qupath.ext.multipass.bridge.SlideTotal;
import qupath.ext.multipass.bridge.TotalSlidesRead;
import qupath.ext.multipass.image.BridgeImage;
import qupath.ext.multipass.image.Options;
import qupath.ext.multipass.image.RunStore;
import qupath.ext.multipass.merge.Edits;
import qupath.ext.multipass.merge.ImageMerge;
import qupath.ext.multipass.summary.ImageObjects;
import qupath.lib.images.ImageData;

/** Merges images one after another. Each ends up whole or untouched, and one that fails does not stop the rest. */
public final class Batch {

    /** {@code unsaved} is an image that got its cells in a viewer. */
    public record Outcome(String name, MergeResult result, List<Note> notes, boolean unsaved) {
    }

    /** One for each image, once it has run. */
    public final List<Outcome> outcomes = new ArrayList<>();
    public final List<SlideTotal> totals = new ArrayList<>();
    public final List<Target> targets;

    private final Options chosen;
    private final Follower follower;
    /** The images whose slides have been totalled. */
    private final Map<Target, SlideTotal> whole = new LinkedHashMap<>();

    public Batch(List<Target> targets, Options chosen, Follower follower) {
        this.targets = targets;
        this.chosen = chosen;
        this.follower = follower;
    }

    /** The images that the user has edited, and how. */
    public Map<Target, String> edits() {
        Map<Target, String> found = new LinkedHashMap<>();
        for (int i = 0; i < targets.size(); i++) {
            if (follower.isCancelled()) {
                throw new CancellationException();
            }
            follower.tell("Looking for edits", (double) i / targets.size());
            Target target = targets.get(i);
            try {
                if (target.isOpen() || target.entry().hasImageData()) {
                    found.put(target, target.read(Edits::describe));
                }
            } catch (IOException | RuntimeException e) {
                // the merge cannot read it either, and will say so
                continue;
            }
        }
        found.values().removeIf(String::isEmpty);
        return found;
    }

    /** Those that are {@code kept} are left as they are. Only those that are {@code reset} lose their edits. */
    public Batch run(List<Target> kept, List<Target> reset) {
        int fields = 0;
        for (Target target : targets) {
            Options own = chosen.with(chosen.given().withKeepEdits(!reset.contains(target)));
            Outcome outcome = kept.contains(target)
                ? outcome(target, MergeResult.untouched(Status.SKIPPED, ""))
                : follower.isCancelled() ? outcome(target, MergeResult.untouched(Status.CANCELLED, ""))
                : merge(target, own, progress(outcomes.size(), fields));
            outcomes.add(outcome);
            fields += outcome.result().fields().size();
        }
        saveProject();
        totals.addAll(whole.values());
        follower.tell("Counting", 0);
        List<Target> rest = IntStream.range(0, targets.size())
            .filter(i -> outcomes.get(i).result().changedImage() || kept.contains(targets.get(i)))
            .mapToObj(targets::get).filter(target -> !whole.containsKey(target)).toList();
        try {
            totals.addAll(totalsOf(rest));
        } catch (RuntimeException e) {
            outcomes.get(0).notes().add(Notes.about("The totals could not be counted", Notes.of(e)));
        }
        return this;
    }

    /** Those that {@link #run} was to leave as they are: any other that is skipped has a reason. */
    public List<Outcome> kept() {
        return outcomes.stream()
            .filter(each -> each.result().status() == Status.SKIPPED && each.result().message().isEmpty()).toList();
    }

    /** The images that need no more work, after a cancel. */
    public List<Target> finished() {
        return IntStream.range(0, targets.size()).filter(i -> outcomes.get(i).result().status() != Status.CANCELLED)
            .mapToObj(targets::get).toList();
    }

    /** Counted afresh. An open image is read in its viewer. */
    public static List<SlideTotal> totalsOf(List<Target> images) {
        return total(images, i -> objectsOf(images.get(i)));
    }

    private static List<SlideTotal> total(List<Target> images, TotalSlidesRead read) {
        boolean masked = images.stream().anyMatch(each -> each.entry() != null && each.project().getMaskImageNames());
        return Bridge.totalSlides(images.stream().map(Target::name).toList(), masked, read);
    }

    private static ImageObjects objectsOf(Target target) {
        try {
            return target.isOpen() || target.entry().hasImageData() ? target.read(ImageObjects::of) : null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Progress progress(int images, int fields) {
        Progress progress = follower.progress((done, total) -> {
            // a field takes a second step to write its files
            int steps = chosen.given().writeFiles() ? 2 : 1;
            String text = targets.size() == 1 ? done / steps + " of " + Notes.count(total / steps, "field") + " done"
                : "image " + (images + 1) + " of " + targets.size() + ", " + Notes.count(fields + done / steps, "field")
                    + " done";
            follower.tell(total + targets.size() == 1 ? "Merging" : "Merging: " + text,
                (images + (double) done / Math.max(total, 1)) / targets.size());
        });
        progress.update(0, 0);
        return progress;
    }

    private Outcome merge(Target target, Options own, Progress progress) {
        try {
            return outcome(target,
                target.update(data -> merge(target, own, data, progress), MergeResult::changedImage));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            whole.remove(target);
            Note note = Notes.of(e);
            List<Note> notes = new ArrayList<>(List.of(note));
            // an image may fail before its merge starts, or when it is saved
            if (target.entry() != null) {
                target.entry().getMetadata().put(ImageMerge.STATUS_KEY, Status.FAILED.toString());
            }
            return new Outcome(target.name(), MergeResult.untouched(Status.FAILED, note.text()), notes, false);
        }
    }

    private MergeResult merge(Target target, Options own, ImageData<BufferedImage> imageData, Progress progress) {
        whole.remove(target);
        Located located = Previews.locate(imageData, own, targets.size() > 1);
        MergeResult result = new ImageMerge(own.with(located.request()), target.project(), imageData).run(progress);
        if (result.changedImage()) {
            Remembered.EXPORT.keep(new BridgeImage(imageData).files(), located.request().informData());
            Remembered.CONFIG.keep(located.informData(), located.request().config());
            if (Bridge.isWholeSlide(RunStore.lastOf(imageData).imageRecord())) {
                // now, since reading a whole slide's cells again takes long
                total(List.of(target), i -> ImageObjects.of(imageData)).forEach(slide -> whole.put(target, slide));
            }
        }
        return result;
    }

    private void saveProject() {
        try {
            if (!targets.isEmpty() && targets.get(0).entry() != null) {
                targets.get(0).project().syncChanges();
            }
        } catch (IOException e) {
            outcomes.get(0).notes().add(Notes.about("The project could not be saved", Notes.of(e)));
        }
    }

    private static Outcome outcome(Target target, MergeResult result) {
        List<Note> notes = new ArrayList<>();
        if (result.status() == Status.SKIPPED && !result.message().isEmpty()) {
            notes.add(Notes.of(NoteLevel.SKIPPED, result.message()));
        }
        for (MergeResult.Field field : result.fields()) {
            field.errors().forEach(error -> notes.add(Notes.of(NoteLevel.ERROR, field.name() + " failed: " + error)));
        }
        result.warnings().forEach(warning -> notes.add(Notes.of(NoteLevel.WARNING, warning)));
        if (result.outputFolder() != null) {
            notes.add(Notes.of(NoteLevel.NOTE, "MaSS's files are in " + result.outputFolder()));
        }
        return new Outcome(target.name(), result, notes, result.changedImage() && target.isOpen());
    }
}
