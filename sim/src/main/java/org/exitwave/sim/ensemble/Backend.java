package org.exitwave.sim.ensemble;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Where replicates run. Ensembles, sweeps and calibration all hand their jobs to one of these. */
@FunctionalInterface
public interface Backend {
    /** Hears of each finished job, from any thread and in any order. */
    @FunctionalInterface
    interface Listener {
        void finished(int index, Replicate replicate);
    }

    /** Starts the jobs in order, until there are none left or {@code stop} says so, and waits for those started. */
    void run(List<Job> jobs, Listener listener, BooleanSupplier stop);

    /** The results of the jobs in order, as far as they all finished before {@code stop}. */
    default List<Replicate> runUntil(List<Job> jobs, BooleanSupplier stop) {
        Replicate[] results = new Replicate[jobs.size()];
        run(jobs, (index, replicate) -> results[index] = replicate, stop);
        return Stream.of(results).takeWhile(Objects::nonNull).toList();
    }

    default List<Replicate> runAll(List<Job> jobs) {
        return runUntil(jobs, () -> false);
    }
}
