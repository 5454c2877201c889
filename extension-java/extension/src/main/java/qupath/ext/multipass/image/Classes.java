package qupath.ext.multipass.image;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import qupath.ext.multipass.engine.Bundle;
import qupath.ext.multipass.engine.Json;
import qupath.lib.common.ColorTools;
import qupath.lib.objects.classes.PathClass;
import qupath.lib.objects.classes.PathClassTools;
import qupath.lib.projects.Project;

/** Makes QuPath's classes of the bundle's, and keeps the project's list. */
final class Classes {

    private static final Gson GSON = new Gson();

    /** The bundle's {@code CellClass}. */
    record Named(List<String> names, int[] colour) {

        static Named of(PathClass pathClass) {
            int rgb = pathClass.getColor();
            int[] colour = {ColorTools.red(rgb), ColorTools.green(rgb), ColorTools.blue(rgb)};
            return new Named(PathClassTools.splitNames(pathClass), colour);
        }

        /** A class that exists already keeps its colour. */
        PathClass pathClass() {
            return PathClass.fromCollection(names, rgb());
        }

        int rgb() {
            return ColorTools.packRGB(colour[0], colour[1], colour[2]);
        }
    }

    private Classes() {
    }

    /** Gives a run's classes their colours, and their places in the window's or the project's list. */
    static void publish(Project<?> project, String record, String previousRecord, List<Named> used) {
        List<PathClass> shown = Window.classes(project);
        List<PathClass> listed = shown != null ? shown
            : project != null ? project.getPathClasses() : used.stream().map(Named::pathClass).toList();
        List<Named> named = listed.stream().filter(each -> each != PathClass.NULL_CLASS).map(Named::of).toList();
        String json = Bundle.shared().callForJson("mergeClassList", new Json(record),
            previousRecord == null ? null : new Json(previousRecord), new Json(GSON.toJson(named)));

        List<PathClass> classes = new ArrayList<>(List.of(PathClass.NULL_CLASS));
        Stream.of(GSON.fromJson(json, Named[].class)).forEach(each -> {
            each.pathClass().setColor(each.rgb());
            classes.add(each.pathClass());
        });
        if (shown != null) {
            Window.setClasses(classes);
        } else if (project != null) {
            project.setPathClasses(classes);
        }
    }
}
