package org.exitwave.sim.testing;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.LocalBackend;
import org.exitwave.sim.ensemble.Outcome;
import org.exitwave.sim.ensemble.ReplicateRunner;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.town.TownSimulator;
import org.exitwave.sim.town.model.TownModel;

/** Towns for tests, and what is read from their runs. */
public final class Towns {
    public static final Scenario PLAIN = Scenario.named("plain");
    public static final TownModel SMALL = TownModel.defaults()
            .with(Map.of(
                    "population.size",
                    30_000,
                    "population.firstCases",
                    60,
                    "policy.distancing",
                    "45%",
                    "end",
                    "2020-07-31"));

    private Towns() {}

    public static Job job(TownModel model, int replicate, Scenario... scenarios) {
        return Job.of(new TownSimulator(model), List.of(scenarios), 1, replicate);
    }

    public static Outcome run(TownModel model) {
        return run(model, PLAIN);
    }

    public static Outcome run(TownModel model, Scenario scenario) {
        return ReplicateRunner.run(job(model, 0, scenario)).outcomes().get(0);
    }

    public static List<Outcome> runs(TownModel model, int count, Engine engine) {
        return new LocalBackend(2)
                        .runAll(IntStream.range(0, count)
                                .mapToObj(i -> job(model, i, PLAIN).on(engine))
                                .toList())
                        .stream()
                        .map(each -> each.outcomes().get(0))
                        .toList();
    }

    public static double total(Outcome outcome, Series series) {
        return DoubleStream.of(outcome.series(series)).sum();
    }

    public static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
        return outcomes.stream().mapToDouble(figure).average().orElseThrow();
    }

    public static double interval(Outcome outcome) {
        return IntStream.range(0, outcome.generations().length)
                        .mapToDouble(lag -> lag * outcome.generations()[lag])
                        .sum()
                / total(outcome, Series.LOCAL_INFECTIONS);
    }
}
