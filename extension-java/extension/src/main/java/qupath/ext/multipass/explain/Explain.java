package qupath.ext.multipass.explain;

import com.google.gson.Gson;
import java.util.List;
import org.graalvm.polyglot.Value;
import qupath.ext.multipass.engine.Bundle;
import qupath.ext.multipass.engine.InputException;
import qupath.ext.multipass.engine.Json;
import qupath.ext.multipass.image.Marks;
import qupath.ext.multipass.image.RunStore;
import qupath.lib.images.ImageData;
import qupath.lib.objects.PathObject;

/** Tells why a cell is what it is. It needs only the image, not the export. Keep it off the UI thread. */
public final class Explain {

    /** A call that is in no merged cell, in its field's pixels. */
    record RemovedCall(int x, int y, String fate, String story) {
    }

    private Explain() {
    }

    /** In plain words, with positions in the pixels of the cell's field. */
    public static String story(ImageData<?> imageData, PathObject cell) {
        RunStore store = RunStore.of(imageData);
        boolean marked = store != null && cell != null && Marks.kindOf(cell) == Marks.Kind.CELL;
        String sheet = marked ? store.sheet(Marks.fieldOf(cell)) : null;
        if (sheet == null) {
            throw new InputException("Select a cell that Merge multipass made in this image.", "cell-not-merged");
        }
        String story = Bundle.shared().call("explainImageCell", Value::asString, new Json(store.record()),
            new Json(sheet), store.decisions(Marks.fieldOf(cell)), Marks.cellIdOf(cell));
        return Marks.isReclassified(cell) ? story + "\n\nIt has been reclassified since the merge." : story;
    }

    static List<RemovedCall> removedCalls(RunStore store, int field) {
        String json = Bundle.shared().callForJson("listRemovedCalls", new Json(store.sheet(field)),
            store.decisions(field));
        return List.of(new Gson().fromJson(json, RemovedCall[].class));
    }
}
