package qupath.ext.multipass.image;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.graalvm.polyglot.Value;
import qupath.ext.multipass.engine.Bundle;
import qupath.ext.multipass.engine.Parallel;
import qupath.ext.multipass.engine.TypedArrays;
import qupath.lib.measurements.MeasurementList;
import qupath.lib.measurements.MeasurementList.MeasurementListType;
import qupath.lib.measurements.MeasurementListFactory;
import qupath.lib.objects.PathObject;
import qupath.lib.objects.PathObjects;
import qupath.lib.objects.classes.PathClass;
import qupath.lib.regions.ImagePlane;
import qupath.lib.roi.ROIs;
import qupath.lib.roi.interfaces.ROI;

/** One field's objects, made from the bundle's {@code FieldColumns} and not yet in any hierarchy. */
final class FieldObjects {

    private static final Gson GSON = new Gson();
    private static final int CELLS_A_PART = 128;

    private record Outcome(List<Classes.Named> classes, List<Classes.Named> tissueClasses) {
    }

    private record Polygons(int[] starts, int[] points) {

        Polygons(Value polygons) {
            this(TypedArrays.ints(polygons.getMember("starts")), TypedArrays.ints(polygons.getMember("points")));
        }

        ROI roi(int index, RoiRows.Place place) {
            double[] x = new double[starts[index + 1] - starts[index]];
            double[] y = new double[x.length];
            for (int i = 0, at = 2 * starts[index]; i < x.length; i++) {
                x[i] = place.left() + points[at++];
                y[i] = place.top() + points[at++];
            }
            return x.length == 0 ? null : ROIs.createPolygonROI(x, y, ImagePlane.getDefaultPlane());
        }
    }

    /** The bundle's {@code FieldOutcome}. */
    final String outcome;
    /** By {@code CellID - 1}; null for a cell that is not added. */
    PathObject[] cells = {};
    /** Into {@link #tissueClasses}, or past its end. */
    int[] tissueOf;
    /** Null if the field failed, or owns nothing; likewise each of {@link #tissueAreas}. */
    ROI area;
    final List<ROI> tissueAreas = new ArrayList<>();
    List<PathClass> tissueClasses = List.of();
    Map<String, byte[]> storedFiles = Map.of();

    FieldObjects(Value result, int number, RoiRows.Place place, boolean withTissue) {
        outcome = Bundle.toJson(result.getMember("outcome"));
        if (!result.hasMember("columns")) {
            return;
        }
        Value columns = result.getMember("columns");
        Outcome named = GSON.fromJson(outcome, Outcome.class);
        List.of(GSON.fromJson(Bundle.toJson(columns.getMember("bases")), Classes.Named[].class))
            .forEach(Classes.Named::pathClass);
        var making = makeCells(columns, named.classes().stream().map(Classes.Named::pathClass).toList(), number, place);
        area = RoiRows.roiOf(TypedArrays.ints(columns.getMember("area")), place);
        tissueOf = TypedArrays.ints(columns.getMember("tissueOf"));
        if (withTissue) {
            tissueClasses = named.tissueClasses().stream().map(Classes.Named::pathClass).toList();
            Value areas = columns.getMember("tissueAreas");
            for (int i = 0; i < areas.getArraySize(); i++) {
                tissueAreas.add(RoiRows.roiOf(TypedArrays.ints(areas.getArrayElement(i)), place));
            }
        }
        storedFiles = RunStore.fieldFiles(number, columns.invokeMember("sheet").asString(),
            TypedArrays.bytes(columns.invokeMember("decisions")));
        making.forEach(ForkJoinTask::join);
    }

    /** On other threads, while this one goes on in the bundle. */
    private List<ForkJoinTask<?>> makeCells(Value columns, List<PathClass> classes, int number, RoiRows.Place place) {
        List<ForkJoinTask<?>> tasks = new ArrayList<>();
        int[] added = TypedArrays.ints(columns.getMember("added"));
        int[] classOf = TypedArrays.ints(columns.getMember("classOf"));
        var bodies = new Polygons(columns.getMember("bodies"));
        var nuclei = new Polygons(columns.getMember("nuclei"));
        cells = new PathObject[added.length];
        Value blocks = columns.getMember("measurements");
        for (int i = 0; i < blocks.getArraySize(); i++) {
            Value block = blocks.getArrayElement(i);
            int[] members = TypedArrays.ints(block.getMember("cells"));
            double[] values = TypedArrays.doubles(block.getMember("values"));
            String[] names = block.getMember("names").as(String[].class);
            tasks.add(ForkJoinPool.commonPool().submit(() -> Parallel.run(members.length, CELLS_A_PART, (from, to) -> {
                for (int member = from; member < to; member++) {
                    int cell = members[member];
                    if (added[cell] != 0) {
                        var object = PathObjects.createCellObject(bodies.roi(cell, place), nuclei.roi(cell, place),
                            classes.get(classOf[cell]), measurements(names, values, member, members.length));
                        cells[cell] = Marks.mark(object, Marks.Kind.CELL, number, cell + 1);
                    }
                }
            })));
        }
        return tasks;
    }

    private static MeasurementList measurements(String[] names, double[] values, int first, int stride) {
        var list = MeasurementListFactory.createMeasurementList(names.length, MeasurementListType.FLOAT);
        for (int i = 0, at = first; i < names.length; i++, at += stride) {
            if (!Double.isNaN(values[at])) {
                list.put(names[i], values[at]);
            }
        }
        list.close();
        return list;
    }
}
