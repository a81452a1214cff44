package org.exitwave.sim.ensemble;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.exitwave.sim.parallel.Workers;

/** Runs small replicates side by side, and large ones one after another on all the threads. */
public final class LocalBackend implements Backend {
    private static final int SHAREABLE_POPULATION = 100_000;

    private final int threads;
    private final Snapshots snapshots;
    private final Pasts pasts = new Pasts();

    public LocalBackend(int threads) {
        this(threads, Snapshots.NONE);
    }

    public LocalBackend(int threads, Snapshots snapshots) {
        this.threads = threads;
        this.snapshots = snapshots;
    }

    @Override
    public void run(List<Job> jobs, Listener listener, BooleanSupplier stop) {
        int size = jobs.stream().mapToInt(job -> job.model().agentCount()).max().orElse(0);
        boolean together = jobs.stream().anyMatch(job -> job.simulator().isLarge())
                || (jobs.size() == 1 && size >= SHAREABLE_POPULATION);
        HeapBudget.check(
                jobs,
                together ? 1 : Math.min(threads, jobs.size()),
                Runtime.getRuntime().maxMemory());
        try (Workers between = new Workers(together ? 1 : threads);
                Workers within = new Workers(together ? threads : 1)) {
            between.forEach(jobs.size(), (index, worker) -> {
                if (!stop.getAsBoolean()) {
                    listener.finished(index, ReplicateRunner.run(jobs.get(index), within, snapshots, pasts));
                }
            });
        }
    }
}
