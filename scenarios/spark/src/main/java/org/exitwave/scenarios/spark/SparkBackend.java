package org.exitwave.scenarios.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.exitwave.sim.ensemble.Backend;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.LocalBackend;
import org.exitwave.sim.ensemble.Replicate;

/**
 * Runs replicates as Spark tasks. A job's result depends on the job alone, so a task that Spark loses and runs again
 * changes nothing. Jobs go in waves, so that checkpoints and a budget in minutes have something to act on.
 */
final class SparkBackend implements Backend {
    private static final int JOBS_PER_CORE = 32;
    private static final int TASKS_PER_CORE = 4;

    private final JavaSparkContext spark;

    SparkBackend(JavaSparkContext spark) {
        this.spark = spark;
    }

    @Override
    public void run(List<Job> jobs, Listener listener, BooleanSupplier stop) {
        int threads = spark.getConf().getInt("spark.task.cpus", 1);
        int from = 0;
        while (from < jobs.size() && !stop.getAsBoolean()) {
            int cores = Math.max(2, spark.defaultParallelism());
            List<Job> wave = new ArrayList<>(jobs.subList(from, Math.min(jobs.size(), from + JOBS_PER_CORE * cores)));
            List<Replicate> results = spark.parallelize(wave, Math.min(wave.size(), TASKS_PER_CORE * cores))
                    .map(job -> new LocalBackend(threads).runAll(List.of(job)).get(0))
                    .collect();
            for (Replicate result : results) {
                listener.finished(from++, result);
            }
        }
    }
}
