package org.exitwave.sim.ensemble;

import java.lang.ref.SoftReference;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.exitwave.sim.state.Store;
import org.jspecify.annotations.Nullable;

/**
 * The shared past of replicates that are run again and again with other scenarios, as in a search. A past is kept only
 * once its replicate has been seen twice, so an ordinary run pays nothing. Taking one up changes no result.
 */
final class Pasts {
    private static final int MOST_KEPT = 1024;

    private final Map<Job, Past> kept = new ConcurrentHashMap<>();

    /** The state on the morning of a day, which is missing after a first sight or when memory ran short. */
    private record Past(LocalDate day, SoftReference<@Nullable Store> store) {}

    private static Job withoutScenarios(Job job) {
        return new Job(
                job.simulator(), List.of(), Map.of(), job.seed(), job.replicate(), job.engine(), job.watchedPeople());
    }

    /** A state of the job's own plan on or before this day, for the caller to change. */
    Optional<Store> upTo(Job job, LocalDate day) {
        return Optional.ofNullable(kept.get(withoutScenarios(job)))
                .filter(past -> !past.day.isAfter(day))
                .map(past -> past.store.get())
                .map(Store::copy);
    }

    void offer(Job job, LocalDate day, Store store) {
        if (kept.size() > MOST_KEPT) {
            kept.clear();
        }
        kept.compute(
                withoutScenarios(job),
                (key, earlier) -> new Past(day, new SoftReference<>(earlier == null ? null : store.copy())));
    }
}
