package qupath.ext.multipass.summary;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qupath.ext.multipass.image.Marks;
import qupath.ext.multipass.image.RoiRows;
import qupath.ext.multipass.image.RunStore;
import qupath.lib.images.ImageData;
import qupath.lib.objects.PathObject;
import qupath.lib.objects.TMACoreObject;
import qupath.lib.objects.classes.PathClass;
import qupath.lib.objects.classes.PathClassTools;
import qupath.lib.regions.ImageRegion;
import qupath.lib.roi.interfaces.ROI;

/** An image's objects at one moment, as columns. It is public only for the bundle: see {@code summary-cells.ts}. */
public final class ImageObjects {

    private static final Gson GSON = new Gson();

    private record Mark(Marks.Kind kind, int field, boolean asMade) {
    }

    private record Core(String caseId, boolean missing) {
    }

    private record Region(String id, String name, List<String> classification, RoiRows.Place box, Mark mark,
            Core core) {
    }

    /** The annotations and TMA cores: the run's own by field, then the user's. */
    final List<PathObject> regionObjects = new ArrayList<>();

    private final RunStore store;
    private final Map<PathClass, Integer> classNumbers = new LinkedHashMap<>();
    private final Map<Integer, int[]> classesByField = new HashMap<>();

    private ImageObjects(RunStore store) {
        this.store = store;
    }

    /** Null if the image was never merged. */
    static ImageObjects of(ImageData<?> imageData) {
        RunStore store = RunStore.of(imageData);
        if (store == null) {
            return null;
        }
        var objects = new ImageObjects(store);
        synchronized (imageData.getHierarchy()) {
            objects.gather(imageData.getHierarchy().getRootObject());
        }
        objects.regionObjects.sort(Comparator.comparingInt(
            object -> Marks.kindOf(object) == null ? Integer.MAX_VALUE : Marks.fieldOf(object)));
        return objects;
    }

    private void gather(PathObject parent) {
        for (PathObject object : parent.getChildObjectsAsArray()) {
            if (object.isAnnotation() || object.isTMACore()) {
                regionObjects.add(object);
            } else if (Marks.kindOf(object) == Marks.Kind.CELL) {
                int id = Marks.cellIdOf(object);
                int[] classes = classesByField.compute(Marks.fieldOf(object), (field, known) ->
                    known == null ? new int[id] : known.length < id ? Arrays.copyOf(known, 2 * id) : known);
                classes[id - 1] = classNumbers.computeIfAbsent(object.getPathClass(), key -> classNumbers.size() + 1);
            }
            if (object.hasChildObjects()) {
                gather(object);
            }
        }
    }

    public String record() {
        return store.record();
    }

    public String sheet(int field) {
        return store.sheet(field);
    }

    public String classes() {
        return GSON.toJson(classNumbers.keySet().stream().map(ImageObjects::namesOf).toList());
    }

    public int[] classesOf(int field, int cellCount) {
        return Arrays.copyOf(classesByField.getOrDefault(field, new int[0]), cellCount);
    }

    public String regions() {
        return GSON.toJson(regionObjects.stream().map(ImageObjects::describe).toList());
    }

    public int[] rowsOf(int region, int left, int top, int width, int height) {
        return RoiRows.rowsOf(List.of(regionObjects.get(region).getROI()), new RoiRows.Place(left, top, width, height));
    }

    private static Region describe(PathObject object) {
        Marks.Kind kind = Marks.kindOf(object);
        return new Region(object.getID().toString(), object.getName(), namesOf(object.getPathClass()),
            boxOf(object.getROI()), kind == null ? null : new Mark(kind, Marks.fieldOf(object), Marks.isAsMade(object)),
            object instanceof TMACoreObject core ? new Core(core.getCaseID(), core.isMissing()) : null);
    }

    private static RoiRows.Place boxOf(ROI roi) {
        if (!roi.isArea()) {
            return null;
        }
        ImageRegion box = ImageRegion.createInstance(roi);
        return new RoiRows.Place(box.getX(), box.getY(), box.getWidth(), box.getHeight());
    }

    private static List<String> namesOf(PathClass pathClass) {
        return pathClass == null ? List.of() : PathClassTools.splitNames(pathClass);
    }
}
