package org.exitwave.scenarios.benchmark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.ReplicateRunner;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.town.TownSimulator;
import org.exitwave.sim.town.model.TownModel;

/**
 * Runs a town of these keys on one thread, and gives the seconds and the infections. It uses only what release be54d01
 * has too, and takes and gives the JDK's own types, so that it can be loaded against either.
 */
public final class TownRun implements BiFunction<Map<String, Object>, Integer, double[]> {
    @Override
    public double[] apply(Map<String, Object> keys, Integer replicate) {
        Map<String, Object> model = new HashMap<>(keys);
        Engine engine = model.remove("walking") == null ? Engine.FAST : Engine.AGENTS;
        Job job = Job.of(
                        new TownSimulator(TownModel.defaults().with(model)),
                        List.of(Scenario.named("plain")),
                        1,
                        replicate)
                .on(engine);
        long began = System.nanoTime();
        double[] infections = ReplicateRunner.run(job).outcomes().get(0).series(Series.INFECTIONS);
        return new double[] {
            (System.nanoTime() - began) / 1e9, DoubleStream.of(infections).sum()
        };
    }
}
