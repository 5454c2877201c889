package qupath.ext.multipass.engine;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.graalvm.polyglot.Value;
import org.junit.AfterClass;
import org.junit.Test;

public class BundleTest {

    private static final Bundle BUNDLE = new Bundle("""
        var multipass = {
          host: 'the host',
          all: (...given) => given,
          typeOf: (host, value) => typeof value,
          later: async (host, callback) => { await 0; return (await callback()) + 1; },
          refuse: () => Promise.reject({ message: 'a.txt: is empty.', problems: [{ code: 'empty' }] }),
          crash: () => null.length,
          spin: (host, callback) => { callback(); for (;;); },
          hang: () => new Promise(() => {}),
          make: (host, expression) => eval(expression),
          describe: (host, array) => `${array.constructor.name} ${array}`,
        };""");

    @AfterClass
    public static void close() {
        BUNDLE.close();
    }

    @Test
    public void passesTheHostThenPlainValues() {
        assertEquals("[\"the host\",1.5,\"µ\",{\"a\":[1]}]",
            BUNDLE.callForJson("all", 1.5, "µ", new Json("{\"a\":[1]}")));
        assertEquals("undefined", BUNDLE.call("typeOf", Value::asString, (Object) null));
    }

    @Test
    public void awaitsAFunctionThatCallsBack() {
        assertEquals("42", BUNDLE.callForJson("later", (IntSupplier) () -> 41));
    }

    @Test
    public void letsACallbackCallTheBundle() {
        IntSupplier inner = () -> BUNDLE.call("later", Value::asInt, (IntSupplier) () -> 1);
        assertEquals("3", BUNDLE.callForJson("later", inner));
    }

    @Test
    public void givesAnInputErrorItsOwnMessage() {
        InputException thrown = assertThrows(InputException.class, () -> BUNDLE.callForJson("refuse"));
        assertEquals("a.txt: is empty.", thrown.getMessage());
        assertEquals(List.of("empty"), thrown.getCodes());
    }

    @Test
    public void letsACallbacksExceptionThrough() {
        CancellationException cancelled = new CancellationException();
        IntSupplier cancel = () -> {
            throw cancelled;
        };
        assertSame(cancelled, assertThrows(RuntimeException.class, () -> BUNDLE.callForJson("later", cancel)));
    }

    @Test
    public void keepsAnInterrupt() {
        Runnable interrupt = Thread.currentThread()::interrupt;
        assertThrows(CancellationException.class, () -> BUNDLE.callForJson("spin", interrupt));
        assertTrue(Thread.interrupted());
    }

    @Test
    public void reportsItsOwnFaultsAndGoesOn() {
        assertTrue(assertThrows(RuntimeException.class, () -> BUNDLE.callForJson("crash")).getMessage()
            .contains("TypeError"));
        assertThrows(IllegalStateException.class, () -> BUNDLE.callForJson("hang"));
        assertEquals("null", BUNDLE.callForJson("make", "undefined"));
    }

    @Test
    public void servesSeveralThreadsAtOnce() throws Exception {
        CyclicBarrier allInside = new CyclicBarrier(3);
        Callable<Integer> meet = () -> allInside.await(2, TimeUnit.MINUTES);
        Callable<Integer> call = () -> BUNDLE.call("later", Value::asInt, meet);
        ExecutorService threads = Executors.newFixedThreadPool(3);
        int sum = 0;
        for (Future<Integer> arrival : threads.invokeAll(List.of(call, call, call))) {
            sum += arrival.get();
        }
        threads.shutdown();
        assertEquals(1 + 2 + 3, sum);
    }

    @Test
    public void turnsJavaArraysIntoTypedArrays() {
        assertEquals("Uint8Array 1,255", BUNDLE.call("describe", Value::asString, new byte[] {1, -1}));
        assertEquals("Int32Array 1,-2", BUNDLE.call("describe", Value::asString, new int[] {1, -2}));
        assertEquals("Float32Array 0.5,NaN", BUNDLE.call("describe", Value::asString, new float[] {0.5f, Float.NaN}));
        assertEquals("Float64Array 0.1", BUNDLE.call("describe", Value::asString, new double[] {0.1}));
    }

    @Test
    public void turnsTypedArraysIntoJavaArrays() {
        assertArrayEquals(new int[] {65535, 3},
            BUNDLE.call("make", TypedArrays::ints, "Uint16Array.of(1, 65535, 3).subarray(1)"));
        assertArrayEquals(new double[] {4294967295.0},
            BUNDLE.call("make", TypedArrays::doubles, "Uint32Array.of(-1)"), 0);
        assertArrayEquals(new float[] {0.1f}, BUNDLE.call("make", TypedArrays::floats, "Float64Array.of(0.1)"), 0);
        assertThrows(IllegalArgumentException.class,
            () -> BUNDLE.call("make", TypedArrays::ints, "Float64Array.of(0.5)"));
        assertThrows(IllegalArgumentException.class, () -> BUNDLE.call("make", TypedArrays::ints, "[1]"));
    }

    /** Only GraalJS's own heap buffer, its fast kind, can give the array back. */
    @Test
    public void sharesBytesWithoutACopy() {
        byte[] bytes = {1, 2, 3};
        assertSame(bytes, BUNDLE.call("all", all -> TypedArrays.bytes(all.getArrayElement(1)), (Object) bytes));
    }

    /** In QuPath an argument may be an image, with gigabytes of cells. */
    @Test
    public void keepsNoArgumentOfACallDuringWhichAContextStarted() throws IOException {
        String export = new File("tests/fixtures/export-shapes/control/inform_data").getAbsolutePath();
        try (InputStream in = Bundle.class.getResourceAsStream("multipass.js");
                Bundle real = new Bundle(new String(in.readAllBytes(), StandardCharsets.UTF_8))) {
            BiConsumer<Integer, Integer> update = (done, total) -> real.callForJson("readUnfinished", export);
            real.callForJson("checkExport", export, new Json("{}"), update, (BooleanSupplier) () -> false);
            var argument = new WeakReference<>(update);
            update = null;
            System.gc();
            assertNull(argument.get());
        }
    }
}
