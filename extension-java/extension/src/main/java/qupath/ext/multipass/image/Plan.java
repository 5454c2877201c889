package qupath.ext.multipass.image;

import com.google.gson.Gson;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import qupath.ext.multipass.engine.Bundle;
import qupath.ext.multipass.engine.Json;
import qupath.lib.common.ThreadTools;
import qupath.lib.images.ImageData;

/**
 * What Java needs of the bundle's {@code ImagePlan}.
 *
 * @param skipped why the image has nothing to merge, and then all else is null
 * @param shortage says that the cells will not fit in memory, or is null
 */
public record Plan(String skipped, List<Field> fields, int threads, Problem shortage) {

    /** {@code place} is null for a field whose size is unknown. */
    public record Field(int number, RoiRows.Place place) {
    }

    /** The bundle's {@code Problem}. */
    public record Problem(String code, String message) {
    }

    /** Finds the image's export and places its fields, changing nothing. Returns the whole plan as JSON. */
    public static String make(ImageData<BufferedImage> imageData, Options options) {
        var image = ImageFacts.of(imageData);
        String json = Bundle.shared().callForJson("planImage", image, options.request(), new PixelProbe(imageData),
            machine());
        Plan plan = parse(json);
        if (plan.skipped() == null && plan.threads() < Math.min(ThreadTools.getParallelism(), plan.fields().size())) {
            // much of the heap may be garbage
            System.gc();
            return Bundle.shared().callForJson("refitPlan", new Json(json), image, machine());
        }
        return json;
    }

    /** Reads the result of {@link #make}. */
    public static Plan parse(String json) {
        return new Gson().fromJson(json, Plan.class);
    }

    private static Map<String, Number> machine() {
        Runtime runtime = Runtime.getRuntime();
        double freeBytes = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
        return Map.of("freeBytes", freeBytes, "threads", ThreadTools.getParallelism());
    }
}
