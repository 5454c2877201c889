package qupath.ext.multipass.engine;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/** Shares a loop with any idle cores. An image is often a single field, which would leave them unused. */
public final class Parallel {

    /** The indexes from {@code start} up to {@code end}. */
    public interface Part<T> {
        T run(int start, int end);
    }

    /** Likewise, with no result. */
    public interface Work {
        void run(int start, int end);
    }

    /** Likewise, where it can fail. */
    interface CheckedWork {
        void run(int start, int end) throws Exception;
    }

    private Parallel() {
    }

    /** The results in order. There is at least one part, and none is shorter than {@code least} unless it is alone. */
    public static <T> List<T> map(int count, int least, Part<T> part) {
        int parts = Math.max(1, Math.min(count / least, 8 * ForkJoinPool.getCommonPoolParallelism()));
        return IntStream.range(0, parts).parallel()
            .mapToObj(i -> part.run((int) ((long) count * i / parts), (int) ((long) count * (i + 1) / parts))).toList();
    }

    public static void run(int count, int least, Work work) {
        map(count, least, (start, end) -> {
            work.run(start, end);
            return null;
        });
    }

    /** Throws what the first part to fail threw, so that a message does not depend on the threads. */
    static void runChecked(int count, int least, CheckedWork work) throws Exception {
        List<Exception> failures = map(count, least, (start, end) -> {
            try {
                work.run(start, end);
                return null;
            } catch (Exception e) {
                return e;
            }
        });
        for (Exception failure : failures) {
            if (failure != null) {
                throw failure;
            }
        }
    }
}
