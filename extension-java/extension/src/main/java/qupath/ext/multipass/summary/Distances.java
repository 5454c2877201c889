package qupath.ext.multipass.summary;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import org.slf4j.LoggerFactory;
import qupath.ext.multipass.bridge.AnalysisOutcome;
import qupath.ext.multipass.bridge.Bridge;
import qupath.ext.multipass.image.Marks;
import qupath.ext.multipass.image.Window;
import qupath.fx.dialogs.Dialogs;
import qupath.lib.geom.Point2;
import qupath.lib.images.ImageData;
import qupath.lib.objects.PathObject;
import qupath.lib.objects.hierarchy.PathObjectHierarchy;
import qupath.lib.objects.hierarchy.events.PathObjectHierarchyEvent;

/**
 * What a spatial analysis puts on an image's cells. One changed cell can change any other's figures, so all of them go
 * then. The root bears a stamp of the cells that were analysed, which Undo and a saved file keep with the figures.
 */
public final class Distances {

    private static final String STAMP = "Multipass distances";
    private static final String CHARTS = "qupath.ext.multipass.charts";
    private static volatile Pattern names;

    private Distances() {
    }

    /** Changes with any cell or its class, and with what is marked {@code Ignore*}. */
    public static String stampOf(PathObjectHierarchy hierarchy) {
        synchronized (hierarchy) {
            return Long.toHexString(stampOf(hierarchy.getRootObject()));
        }
    }

    private static long stampOf(PathObject object) {
        long stamp = 0;
        if (Marks.kindOf(object) == Marks.Kind.CELL) {
            UUID id = object.getID();
            stamp = mix(mix(mix(id.getMostSignificantBits()) + id.getLeastSignificantBits())
                + String.valueOf(object.getPathClass()).hashCode());
        } else if (isIgnored(object)) {
            for (Point2 point : object.getROI().getAllPoints()) {
                stamp = mix(mix(stamp + Double.doubleToLongBits(point.getX())) + Double.doubleToLongBits(point.getY()));
            }
        }
        // a sum, since neither order nor nesting matters
        return stamp + (object.hasChildObjects()
            ? Stream.of(object.getChildObjectsAsArray()).mapToLong(Distances::stampOf).sum() : 0);
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }

    private static boolean isIgnored(PathObject object) {
        return !object.isDetection() && object.getClassifications().contains(Bridge.IGNORE);
    }

    /**
     * Puts figures in the place of an earlier analysis's, as one step for Undo. A column has a value for each cell.
     *
     * @return false, with nothing changed, if the image's cells are no longer those of {@code stamp}
     */
    public static boolean put(ImageData<?> imageData, String stamp, PathObject[] cells, AnalysisOutcome outcome,
            List<double[]> columns) {
        var hierarchy = imageData.getHierarchy();
        List<String> measurements = outcome.measurements();
        synchronized (hierarchy) {
            // Undo and Redo make equal objects, but not the same
            if (!stamp.equals(stampOf(hierarchy)) || cells.length > 0 && !isIn(hierarchy, cells[0])) {
                return false;
            }
            remove(hierarchy);
            IntStream.range(0, cells.length).parallel().forEach(cell -> {
                try (var list = cells[cell].getMeasurementList()) {
                    for (int i = 0; i < columns.size(); i++) {
                        if (!Double.isNaN(columns.get(i)[cell])) {
                            list.put(measurements.get(i), columns.get(i)[cell]);
                        }
                    }
                }
            });
            hierarchy.getRootObject().getMetadata().put(STAMP, stamp);
        }
        imageData.setProperty(CHARTS, new HashMap<>(Map.of(stamp, outcome.charts().getBytes(StandardCharsets.UTF_8))));
        show(hierarchy, false);
        return true;
    }

    private static boolean isIn(PathObjectHierarchy hierarchy, PathObject object) {
        return object == hierarchy.getRootObject() || object.getParent() != null && isIn(hierarchy, object.getParent());
    }

    /** The last analysis's charts, for the QC report; null unless they are of the cells as they now are. */
    public static String chartsOf(ImageData<?> imageData) {
        return imageData.getProperty(CHARTS) instanceof Map<?, ?> charts
            && charts.get(stampOf(imageData.getHierarchy())) instanceof byte[] text
            ? new String(text, StandardCharsets.UTF_8) : null;
    }

    /** Removes them if they are out of date, and says whether it did. It fires no event. */
    static boolean removeOutdated(PathObjectHierarchy hierarchy) {
        synchronized (hierarchy) {
            String stamp = hierarchy.getRootObject().getMetadata().get(STAMP);
            return stamp != null && !stamp.equals(stampOf(hierarchy)) && remove(hierarchy);
        }
    }

    /** Likewise, and shows it. The event that asks for this may be null. */
    static void check(PathObjectHierarchy hierarchy, PathObjectHierarchyEvent event) {
        // a script may add thousands of annotations, one at a time
        boolean isHarmless = event != null && event.getEventType() == PathObjectHierarchyEvent.HierarchyEventType.ADDED
            && event.getChangedObjects().stream().allMatch(each -> each.isAnnotation() && !isIgnored(each));
        if (!isHarmless && removeOutdated(hierarchy)) {
            show(hierarchy, true);
            String text = "The cells have changed, so their distances were removed. Run Spatial analysis again.";
            LoggerFactory.getLogger(Distances.class).warn(text);
            if (Window.exists()) {
                Platform.runLater(() -> Dialogs.showInfoNotification("Multipass", text));
            }
        }
    }

    private static boolean remove(PathObjectHierarchy hierarchy) {
        if (hierarchy.getRootObject().getMetadata().remove(STAMP) == null) {
            return false;
        }
        var isOurs = (names != null ? names : (names = Pattern.compile(Bridge.distancePattern()))).asMatchPredicate();
        Map<List<String>, String[]> ours = new ConcurrentHashMap<>();
        hierarchy.getDetectionObjects().parallelStream().forEach(cell -> {
            try (var list = cell.getMeasurementList()) {
                list.removeAll(ours.computeIfAbsent(list.getNames(),
                    all -> all.stream().filter(isOurs).toArray(String[]::new)));
            }
        });
        return true;
    }

    /** Not as a change of measurements, at which a viewer would go on showing the old measurement map. */
    private static void show(PathObjectHierarchy hierarchy, boolean isChanging) {
        hierarchy.fireObjectsChangedEvent(Figures.class, hierarchy.getDetectionObjects(), isChanging);
    }
}
