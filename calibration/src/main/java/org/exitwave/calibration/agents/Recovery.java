package org.exitwave.calibration.agents;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.calibration.inference.Fit;
import org.exitwave.calibration.inference.Matrices;
import org.exitwave.calibration.inference.NegativeBinomial;
import org.exitwave.calibration.inference.Streams;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.Quantiles;
import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.ensemble.Backend;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.Replicate;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.model.AgentModel;
import org.exitwave.sim.policy.Scenario;

/** Whether a calibration finds parameters that are known: one synthetic epidemic, drawn from the priors and fitted. */
public record Recovery(double[] truth, Fit fit) {
    private static final int MOST_TRIES = 100;

    /** The epidemic has other people and other luck than any run of its fit, and Poisson noise on its deaths. */
    public static Recovery run(AgentModel model, Calibration calibration, int epidemic, long seed, Backend backend) {
        ParameterSpace space = new ParameterSpace(model, calibration.priors());
        UniformRandomProvider random = Streams.SYNTHETIC.of(seed, epidemic);
        for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
            double[] truth = space.values(Matrices.normals(space.names().size(), random));
            AgentModel real = space.model(truth);
            Replicate run = backend.runAll(
                            List.of(Job.of(real, List.of(Scenario.named("truth")), random.nextLong(), 0)))
                    .get(0);
            if (!run.diedOut()) {
                double deathsPerTwin = Objects.requireNonNull(real.scale().fatalityRatio()) * real.peoplePerAgent();
                double[] means = DoubleStream.of(
                                AgentResults.twinDeaths(real, run.outcomes().get(0), real.firstDatedDay()))
                        .map(twins -> twins * deathsPerTwin)
                        .toArray();
                long[] counts = DoubleStream.of(NegativeBinomial.sample(means, Double.POSITIVE_INFINITY, random))
                        .mapToLong(Math::round)
                        .toArray();
                Calibrator calibrator = new Calibrator(
                        model, calibration, DeathSeries.daily("synthetic", real.firstDatedDay(), counts));
                return new Recovery(
                        truth,
                        calibrator.fit(
                                Guide.Hints.NONE, backend, Engine.FAST, random.nextLong(), () -> false, ignored -> {}));
            }
        }
        throw new BadInputException(
                "fit.priors", "epidemics drawn from them die out before the anchor; let them spread more");
    }

    /** The bounds of a parameter's central 90% interval. */
    public double[] interval(int parameter) {
        return Quantiles.of(fit.posterior().draws(fit.posterior().names().get(parameter)), List.of(0.05, 0.95));
    }

    public boolean holdsTruth(int parameter) {
        double[] interval = interval(parameter);
        return truth[parameter] >= interval[0] && truth[parameter] <= interval[1];
    }
}
