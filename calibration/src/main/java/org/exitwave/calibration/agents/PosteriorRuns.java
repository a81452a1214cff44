package org.exitwave.calibration.agents;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exitwave.calibration.inference.NegativeBinomial;
import org.exitwave.calibration.inference.Posterior;
import org.exitwave.calibration.mortality.Count;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.Quantiles;
import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.ensemble.Backend;
import org.exitwave.sim.ensemble.Ensemble;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.Replicate;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.model.AgentModel;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.policy.Timetable;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.state.Series;

/** Runs scenarios on the accepted runs of a calibration. Each relives its own fitted history, and then goes on. */
public record PosteriorRuns(ParameterSpace space, Posterior posterior, long fitSeed) {
    public static final String IMPLIED_R = "implied_r";

    public List<Job> jobs(List<Scenario> scenarios, int mostDraws, Engine engine) {
        return jobs(posterior.thinned(mostDraws), scenarios, engine);
    }

    /** A stretch of {@code pool} draws in a shuffled order. Copies of one run stay together, so two stretches share hardly any. */
    public List<Job> shuffledJobs(List<Scenario> scenarios, int pool, int first, int count, Engine engine) {
        int replicate = posterior.index(Calibrator.REPLICATE);
        Check.that(first < pool, "firstReplicate", "must be less than fit.effectiveSample, which is " + pool);
        return jobs(
                posterior.thinned(pool).stream()
                        .sorted(Comparator.comparingLong(draw -> Draws.bits(fitSeed, (long) draw[replicate])))
                        .skip(first)
                        .limit(count)
                        .toList(),
                scenarios,
                engine);
    }

    private List<Job> jobs(List<double[]> draws, List<Scenario> scenarios, Engine engine) {
        int replicate = posterior.index(Calibrator.REPLICATE);
        return draws.stream()
                .map(draw -> Job.of(space.model(draw), scenarios, fitSeed, (int) draw[replicate])
                        .on(engine))
                .toList();
    }

    /** A run that was resampled twice is simulated once. */
    public static Ensemble run(List<Job> jobs, Backend backend) {
        List<Job> distinct = jobs.stream().distinct().toList();
        List<Replicate> results = backend.runAll(distinct);
        Map<Job, Replicate> byJob =
                IntStream.range(0, distinct.size()).boxed().collect(Collectors.toMap(distinct::get, results::get));
        return Ensemble.of(jobs, jobs.stream().map(byJob::get).toList());
    }

    /** The dispersion of the counts about the runs' mean curve, for the band of reported deaths. */
    public static double dispersion(List<double[]> curves, LocalDate firstDay, DeathSeries deaths) {
        List<Count> counts = deaths.usable();
        double[] means = counts.stream()
                .mapToDouble(count -> curves.stream()
                                .mapToDouble(curve -> Weeks.sum(curve, firstDay, count.first(), count.last()))
                                .sum()
                        / curves.size())
                .toArray();
        double daysPerCount = counts.stream().mapToInt(Count::days).average().orElse(1);
        return NegativeBinomial.fitDispersion(
                        counts.stream()
                                .mapToDouble(count -> (double) count.value())
                                .toArray(),
                        means)
                / daysPerCount;
    }

    /** The median share of people ever infected by a date. */
    public static double infectedShare(Ensemble ensemble, LocalDate day) {
        return Quantiles.of(
                ensemble.members().stream()
                        .mapToDouble(member -> member.outcomes().get(0).from(day, Series.EVER_INFECTED)[0]
                                / member.job().model().agentCount())
                        .toArray(),
                0.5);
    }

    /** For each run, the R of a scenario's rules on a day, among the share of people still susceptible on another. */
    public static double[] impliedR(Ensemble ensemble, int scenario, LocalDate policyDay, LocalDate immunityDay) {
        return ensemble.members().stream()
                .mapToDouble(member -> {
                    AgentModel model = member.job().model(AgentModel.class);
                    Timetable timetable = new Timetable(
                            model.policy(),
                            model.plan()
                                    .plus(member.job().scenarios().get(scenario).plan())
                                    .rules());
                    double susceptible = member.outcomes().get(scenario).from(immunityDay, Series.SUSCEPTIBLE)[0]
                            / model.population().size();
                    return new MeanField(model).reproduction(timetable.on(policyDay)) * susceptible;
                })
                .toArray();
    }
}
