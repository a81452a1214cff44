package org.exitwave.calibration.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.parallel.Workers;

/** Runs chains in parallel. Each has its own stream of random numbers, so the thread count changes no draw. */
public enum Sampler {
    NUTS,
    METROPOLIS;

    private static final int MOST_STARTS = 100;

    private record Chain(double[][] draws, int divergences) {}

    public Posterior sample(Problem problem, Sampling sampling, long seed, int threads) {
        return sample(problem, sampling, 0.8, seed, threads);
    }

    /** A higher acceptance makes NUTS take smaller steps, which removes divergences at a cost in time. */
    public Posterior sample(Problem problem, Sampling sampling, double acceptance, long seed, int threads) {
        List<Chain> chains = Workers.map(
                threads, sampling.chains(), chain -> run(problem, sampling, acceptance, Streams.CHAIN.of(seed, chain)));
        return new Posterior(
                problem.names(),
                chains.stream().map(Chain::draws).toArray(double[][][]::new),
                chains.stream().mapToInt(Chain::divergences).sum());
    }

    private Chain run(Problem problem, Sampling sampling, double acceptance, UniformRandomProvider random) {
        Density density = problem.density();
        double[] start = Stream.generate(() -> problem.start(random))
                .limit(MOST_STARTS)
                .filter(point -> Double.isFinite(density.logDensity(point, new double[point.length])))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "the data are impossible under the priors; widen the priors, or check the area and dates"));
        Kernel kernel =
                this == NUTS ? new Nuts(density, start, acceptance, random) : new Metropolis(density, start, random);
        List<Integer> windowEnds = sampling.windowEnds();
        Moments window = new Moments(start.length);
        for (int step = 1; step <= sampling.warmup(); step++) {
            window.add(kernel.step(true), step > sampling.opening() ? 1 : 0);
            if (windowEnds.contains(step)) {
                kernel.rescale(window.covariance(Matrices.diagonal(start.length, 1e-3), 5));
                window = new Moments(start.length);
            }
        }
        kernel.endWarmup();
        double[][] draws = new double[sampling.draws()][];
        Arrays.setAll(draws, draw -> problem.parameters(kernel.step(false)));
        return new Chain(draws, kernel.divergences());
    }
}
