package qupath.ext.multipass.image;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import qupath.ext.multipass.engine.Bundle;
import qupath.ext.multipass.engine.Json;
import qupath.lib.common.ThreadTools;

/** Merges an image's fields in parallel, for as long as the bundle names more. */
final class FieldRounds {

    private record Round(List<Integer> next, List<Integer> failed) {
    }

    private final Json planJson;
    private final Plan plan;
    private final Options options;
    private final Steps steps;
    private final SortedMap<Integer, FieldObjects> fields = new ConcurrentSkipListMap<>();

    FieldRounds(Json planJson, Plan plan, Options options, Steps steps) {
        this.planJson = planJson;
        this.plan = plan;
        this.options = options;
        this.steps = steps;
    }

    /** In the plan's order. Throws {@link CancellationException} if it is stopped. */
    List<FieldObjects> run() {
        ExecutorService pool = Executors.newFixedThreadPool(plan.threads(),
            ThreadTools.createThreadFactory("multipass-", true));
        List<Future<?>> tasks = new ArrayList<>();
        try {
            for (Round round = nextRound(); !round.next().isEmpty(); round = nextRound()) {
                List<Integer> failed = round.failed();
                steps.add(round.next().size() * (options.writeFiles() && fields.isEmpty() ? 2 : 1));
                round.next().forEach(index -> tasks.add(pool.submit(() -> merge(index, failed))));
                for (Future<?> task : tasks) {
                    task.get();
                }
            }
            return List.copyOf(fields.values());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        } finally {
            // an interrupt would reach the bundle as a fault of the field
            tasks.forEach(task -> task.cancel(false));
            pool.shutdown();
        }
    }

    /** Every field's {@code FieldOutcome}, in the plan's order. */
    Json outcomes() {
        return new Json(fields.values().stream().map(each -> each.outcome).collect(Collectors.joining(",", "[", "]")));
    }

    private Round nextRound() {
        return new Gson().fromJson(Bundle.shared().callForJson("nextFields", planJson, outcomes()), Round.class);
    }

    private void merge(int index, List<Integer> failed) {
        steps.checkCancelled();
        Plan.Field field = plan.fields().get(index);
        boolean limited = options.within() != null && field.place() != null;
        boolean withTissue = options.tissueRegions() != Options.TissueRegions.NONE;
        fields.put(index, Bundle.shared().call("mergeImageField",
            result -> new FieldObjects(result, field.number(), field.place(), withTissue),
            planJson, index, failed, limited ? RoiRows.rowsOf(options.areas(), field.place()) : null));
        steps.advance();
    }
}
