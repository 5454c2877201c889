package qupath.ext.multipass.engine;

import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;

/** Starts GraalJS from inside an extension's class loader. */
public final class Graal {

    private Graal() {
    }

    /** An engine that does not complain of QuPath's Java, on which it can only interpret. */
    public static Engine newEngine() {
        return inOwnLoader(() -> Engine.newBuilder("js").option("engine.WarnInterpreterOnly", "false").build());
    }

    /** A context that finds the classes of the extension and of QuPath, whichever thread asks for it. */
    public static Context build(Context.Builder builder) {
        return inOwnLoader(() -> {
            Context context = builder.hostClassLoader(Graal.class.getClassLoader()).build();
            context.initialize("js");
            return context;
        });
    }

    // Truffle looks for its languages through the thread's loader, which on a menu's thread knows no extension
    private static <T> T inOwnLoader(Supplier<T> work) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(Graal.class.getClassLoader());
        try {
            return work.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
