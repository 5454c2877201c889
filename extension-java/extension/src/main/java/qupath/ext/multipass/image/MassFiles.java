package qupath.ext.multipass.image;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import qupath.ext.multipass.engine.Bundle;
import qupath.ext.multipass.engine.Json;
import qupath.lib.common.ThreadTools;

/** Lends the bundle the threads on which it writes MaSS's files. */
final class MassFiles {

    private MassFiles() {
    }

    /** Returns the folder. */
    static String write(Json plan, Json outcomes, int threads, Steps steps) {
        ExecutorService pool = Executors.newFixedThreadPool(threads,
            ThreadTools.createThreadFactory("multipass-files-", true));
        Function<String, Supplier<String>> start = task -> CompletableFuture.supplyAsync(
            () -> Bundle.shared().callForJson("writeFieldFiles", new Json(task)), pool)::join;
        try {
            return Bundle.shared().call("writeImageFiles", Value::asString, plan, outcomes, start,
                (Runnable) steps::advance, (BooleanSupplier) steps::isCancelled);
        } finally {
            pool.shutdown();
        }
    }
}
