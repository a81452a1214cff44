package org.exitwave.sim.ensemble;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.policy.Tracing;

/** Says before any work whether jobs fit the heap. */
final class HeapBudget {

    /** A day of one outcome, and its share of the tables that are made from it. */
    private static final double RESULT_BYTES_PER_DAY = 100;

    private static final double GIGABYTE = 1 << 30;

    private HeapBudget() {}

    static void check(List<Job> jobs, int atOnce, long heapBytes) {
        double working = 0;
        double results = 0;
        for (Job job : jobs) {
            working = Math.max(working, job.model().agentCount() * bytesPerAgent(job));
            long days = ChronoUnit.DAYS.between(
                            job.model().firstDatedDay(), job.model().end())
                    + 30;
            results += RESULT_BYTES_PER_DAY * days * job.scenarios().size();
        }
        double needed = working * atOnce + results;
        if (needed > heapBytes) {
            String smaller = results > working * atOnce
                    ? "Run fewer replicates or scenarios"
                    : "Lower population.size" + (jobs.get(0).engine() == Engine.AGENTS ? ", use --engine fast" : "")
                            + (atOnce > 1 ? ", use fewer --threads" : "");
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "this run needs about %.1f GB of memory, but Java's heap is %.1f GB. %s, or raise the heap with"
                            + " EXITWAVE_JAVA_OPTS=-Xmx%dg if the machine has that much",
                    needed / GIGABYTE,
                    heapBytes / GIGABYTE,
                    smaller,
                    (long) Math.ceil(1.2 * needed / GIGABYTE)));
        }
    }

    private static double bytesPerAgent(Job job) {
        int tracedDays = 0;
        for (Scenario scenario : job.scenarios()) {
            Tracing tracing = scenario.plan().tracing() != null
                    ? scenario.plan().tracing()
                    : job.model().plan().tracing();
            tracedDays = Math.max(tracedDays, tracing == null ? 0 : tracing.memoryDays());
        }
        return job.simulator().bytesPerAgent(job.engine(), tracedDays);
    }
}
