package org.exitwave.viz.window;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.model.AgentModel;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.policy.Restrictions;
import org.exitwave.sim.policy.Rule;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.square.course.Square;
import org.exitwave.sim.square.course.SquareCourse;
import org.exitwave.sim.square.engine.Epidemic;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Store;

/**
 * One replicate as the window runs it, with the changes of policy that the user has tried. It has no Swing in it.
 *
 * <p>A change needs a date, and days before the anchor have none. So the replicate is first run unseen to find its
 * first day, and is then shown with that as a plain start, which gives the same epidemic.
 */
public final class LiveRun {
    private final Job job;
    private final double deathsPerTwin;
    private final NavigableMap<LocalDate, Restrictions> tried = new TreeMap<>();
    private final Square square;
    private Epidemic epidemic;

    /** Takes a job of one scenario, and the day on which its epidemic turned out to start. */
    public LiveRun(Job anchored, LocalDate firstDay, double deathsPerTwin) {
        job = Job.of(
                anchored.model(AgentModel.class).with("start", firstDay),
                anchored.scenarios(),
                anchored.seed(),
                anchored.replicate());
        this.deathsPerTwin = deathsPerTwin;
        square = Square.of(job.model(AgentModel.class), job.seed(), job.replicate(), new Workers(1));
        epidemic = fresh();
    }

    private Epidemic fresh() {
        Epidemic opened = new Epidemic(course(new Store()), Engine.AGENTS, new Workers(1), true);
        opened.openDay();
        return opened;
    }

    /** Goes back to the first morning and forgets what was tried. */
    public Epidemic restart() {
        tried.clear();
        epidemic = fresh();
        return epidemic;
    }

    private SquareCourse course(Store store) {
        return new SquareCourse(
                square, job.model(AgentModel.class).plan().plus(scenario().plan()), null, store, 0);
    }

    public Epidemic epidemic() {
        return epidemic;
    }

    public LocalDate date() {
        return job.model(AgentModel.class)
                .firstDatedDay()
                .plusDays(epidemic.today().day());
    }

    /** The policy of the day, for people of working age. */
    public Restrictions policy() {
        return epidemic.today().policyAtAge(40);
    }

    /** Sets M, SD and C for everyone from tomorrow, until a later rule changes them. */
    public void change(Restrictions wanted) {
        tried.put(date().plusDays(1), wanted);
        epidemic.follow(course(epidemic.course().store()));
    }

    /** The scenario with what was tried as rules. They take the place of its own rules for everyone on the same day. */
    public Scenario scenario() {
        Scenario original = job.scenarios().get(0);
        Stream<Rule> kept =
                original.plan().rules().stream().filter(rule -> rule.ages() != null || !tried.containsKey(rule.from()));
        Stream<Rule> added = tried.entrySet().stream()
                .map(change -> Rule.startingOn(change.getKey())
                        .with(Map.of(
                                "moves",
                                change.getValue().moves(),
                                "distancing",
                                change.getValue().distancing(),
                                "confinement",
                                change.getValue().confinement())));
        return original.with("rules", Stream.concat(kept, added).toList()).with("comparedWith", null);
    }

    /** The job that repeats what the window has shown. */
    public Job job() {
        return Job.of(job.model(AgentModel.class), List.of(scenario()), job.seed(), job.replicate());
    }

    public int finishedDays() {
        return epidemic.course().clock().day();
    }

    public double infectedShare(int day) {
        return epidemic.course().ledger().value(Series.INFECTED, day) / square.size();
    }

    /** Deaths in the real population. */
    public double deaths(int day) {
        return epidemic.course().ledger().value(Series.TWIN_DEATHS, day) * deathsPerTwin;
    }
}
