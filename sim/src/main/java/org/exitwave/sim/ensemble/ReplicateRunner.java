package org.exitwave.sim.ensemble;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.exitwave.sim.engine.Epidemic;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.policy.Plan;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.rules.Course;
import org.exitwave.sim.rules.World;
import org.exitwave.sim.state.Store;

/** Runs one job. */
public final class ReplicateRunner {
    /** From this size a replicate is worth all the cores, and a second copy of its state is not worth the memory. */
    public static final int LARGE_POPULATION = 500_000;

    private ReplicateRunner() {}

    /** Runs a job on the calling thread. */
    public static Replicate run(Job job) {
        return run(job, new Workers(1), Snapshots.NONE);
    }

    public static Replicate run(Job job, Workers workers, Snapshots snapshots) {
        World world = World.of(job.model(), job.seed(), job.replicate(), workers);
        return job.model().population().size() < LARGE_POPULATION
                ? branching(job, world, workers)
                : oneByOne(job, world, workers, snapshots);
    }

    /** Runs the study's own plan as a trunk, from which each scenario branches on the day that it first differs. */
    private static Replicate branching(Job job, World world, Workers workers) {
        Course trunk = new Course(world, job.model().plan(), null, new Store(), job.watchedPeople());
        Epidemic epidemic = started(trunk, job, workers);
        List<Integer> order = IntStream.range(0, job.scenarios().size())
                .boxed()
                .sorted(Comparator.comparing(scenario -> partingDay(job, scenario)))
                .toList();
        Outcome[] outcomes = new Outcome[order.size()];
        for (int turn = 0; turn < order.size(); turn++) {
            int scenario = order.get(turn);
            LocalDate parting = partingDay(job, scenario);
            epidemic.follow(trunk);
            while (!trunk.isOver()
                    && (!trunk.clock().isDated() || trunk.clock().date().isBefore(parting))) {
                epidemic.runDay();
            }
            if (trunk.diedOut()) {
                return new Replicate(List.of());
            }
            Course branch = course(
                    job,
                    scenario,
                    world,
                    turn == order.size() - 1 ? trunk.store() : trunk.store().copy());
            epidemic.follow(branch);
            while (!branch.isOver()) {
                epidemic.runDay();
            }
            outcomes[scenario] = Outcome.of(branch);
        }
        return new Replicate(List.of(outcomes));
    }

    private static LocalDate partingDay(Job job, int index) {
        Scenario scenario = job.scenarios().get(index);
        return job.policies().containsKey(scenario.name())
                ? LocalDate.MIN
                : job.model().plan().partsFrom(scenario.plan());
    }

    /** Runs each scenario from the first day, or from its snapshot. */
    static Replicate oneByOne(Job job, World world, Workers workers, Snapshots snapshots) {
        List<Outcome> outcomes = new ArrayList<>();
        for (int scenario = 0; scenario < job.scenarios().size(); scenario++) {
            Course course =
                    course(job, scenario, world, snapshots.latest(job, scenario).orElseGet(Store::new));
            Epidemic epidemic = started(course, job, workers);
            while (!course.isOver()) {
                epidemic.runDay();
                snapshots.offer(job, scenario, course.store(), course.isOver());
            }
            if (course.diedOut()) {
                return new Replicate(List.of());
            }
            outcomes.add(Outcome.of(course));
        }
        return new Replicate(List.copyOf(outcomes));
    }

    private static Course course(Job job, int index, World world, Store store) {
        Scenario scenario = job.scenarios().get(index);
        Plan plan = job.model().plan().plus(scenario.plan());
        return new Course(world, plan, job.policies().get(scenario.name()), store, job.watchedPeople());
    }

    private static Epidemic started(Course course, Job job, Workers workers) {
        Epidemic epidemic = new Epidemic(course, job.engine(), workers, false);
        epidemic.start();
        return epidemic;
    }
}
