package qupath.ext.multipass.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/**
 * Calls the bundle's functions by name, for the generated {@code Bridge}. Any number of threads may call at once:
 * each borrows a context, so a function cannot count on what an earlier call kept.
 *
 * <p>A function receives the host, then the arguments. Of those, {@link Json} is parsed; {@code byte[]},
 * {@code int[]}, {@code float[]} and {@code double[]} become typed arrays; null becomes undefined. Other Java objects
 * keep their public methods, and a lambda can be called.
 *
 * <p>Cancel by a flag, never by an interrupt: GraalJS turns that into an error that any {@code catch} may take for a
 * fault of the field.
 */
public final class Bundle implements AutoCloseable {

    private static Bundle shared;

    private final Engine engine = Graal.newEngine();
    private final Deque<Caller> idle = new ConcurrentLinkedDeque<>();
    private final Source source;

    /** The script must define the global {@code multipass}, with {@code host} among its members. */
    public Bundle(String script) {
        source = Source.newBuilder("js", script, "multipass.js").buildLiteral();
    }

    /** The jar's own bundle. The first call takes seconds, so keep it off the UI thread. */
    public static synchronized Bundle shared() {
        if (shared == null) {
            try (InputStream in = Bundle.class.getResourceAsStream("multipass.js")) {
                shared = new Bundle(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return shared;
    }

    /**
     * Calls a function and awaits its result. What a Java callback throws comes out unchanged, unless it is caught.
     *
     * @param convert makes plain Java of the result (see {@link TypedArrays}); no {@code Value} may outlive it
     * @throws InputException for an {@code InputError}
     */
    public <T> T call(String function, Function<Value, T> convert, Object... arguments) {
        Caller caller = idle.poll();
        if (caller == null) {
            caller = new Caller(engine, source);
        }
        boolean sound = false;
        try {
            T result = caller.call(function, convert, arguments);
            sound = true;
            return result;
        } catch (InputException e) {
            sound = true;
            throw e;
        } catch (PolyglotException e) {
            throw unwrap(e);
        } finally {
            if (sound) {
                idle.push(caller);
            } else {
                caller.close();
            }
        }
    }

    /** Calls a function, and gives its result as JSON. */
    public String callForJson(String function, Object... arguments) {
        return call(function, Bundle::toJson, arguments);
    }

    /** A result, or a part of one, as JSON; undefined gives {@code null}. For use while converting. */
    public static String toJson(Value value) {
        Value text = value.getContext().getBindings("js").getMember("JSON").invokeMember("stringify", value);
        return text.isNull() ? "null" : text.asString();
    }

    /** Ends the engine. No call may be under way. */
    @Override
    public void close() {
        engine.close();
    }

    private static RuntimeException unwrap(PolyglotException e) {
        if (e.isInterrupted()) {
            Thread.currentThread().interrupt();
            return new CancellationException("The thread was interrupted");
        }
        Throwable thrown = e.isHostException() ? e.asHostException() : e;
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException unchecked ? unchecked : e;
    }
}
