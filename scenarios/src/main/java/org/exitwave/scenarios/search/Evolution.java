package org.exitwave.scenarios.search;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.exitwave.calibration.inference.numerics.Matrices;

/**
 * A covariance-adapting evolution strategy in the unit cube (after Hansen's CMA-ES, with the rank-mu update alone). It
 * hands out a generation at a time and needs only their ranking, which can put limits before cost. The optimisers of
 * Commons Math take no limits.
 */
final class Evolution {
    /** With few levers the covariance can be learnt faster: a generation counts for this over three more than their number. */
    private static final double LEARNING = 1.5;

    private static final double FIRST_SD = 0.25;

    /** A plan's levers have some hundred values each, so there is no use in finding a point more exactly. */
    private static final double LEAST_SD = 0.004;

    private final int size;
    private final UniformRandomProvider random;
    private final double[] weights;
    private double[] mean = new double[0];
    private double[][] covariance;

    Evolution(int levers, int size, UniformRandomProvider random) {
        this.size = size;
        this.random = random;
        double[] raw = IntStream.rangeClosed(1, size / 3)
                .mapToDouble(rank -> FastMath.log((size / 3.0 + 0.5) / rank))
                .toArray();
        weights =
                DoubleStream.of(raw).map(weight -> weight / StatUtils.sum(raw)).toArray();
        covariance = Matrices.diagonal(levers, FIRST_SD * FIRST_SD);
    }

    static List<double[]> latinHypercube(int levers, int points, UniformRandomProvider random) {
        List<int[]> strata = Stream.generate(() ->
                        ArraySampler.shuffle(random, IntStream.range(0, points).toArray()))
                .limit(levers)
                .toList();
        return IntStream.range(0, points)
                .mapToObj(point -> strata.stream()
                        .mapToDouble(order -> (order[point] + random.nextDouble()) / points)
                        .toArray())
                .toList();
    }

    /** The first generation covers the cube. Later points that fall outside it are put on its face, where many best plans lie. */
    List<double[]> next() {
        if (mean.length == 0) {
            return latinHypercube(covariance.length, 2 * size, random);
        }
        double[][] root = Matrices.cholesky(covariance);
        return Stream.generate(() -> DoubleStream.of(
                                Matrices.plus(mean, 1, Matrices.times(root, Matrices.normals(mean.length, random))))
                        .map(share -> Math.max(0, Math.min(1, share)))
                        .toArray())
                .limit(size)
                .toList();
    }

    /** Takes points in order, best first. */
    void learn(List<double[]> ranked) {
        int levers = covariance.length;
        double[] centre = new double[levers];
        double[][] spread = Matrices.diagonal(levers, LEAST_SD * LEAST_SD);
        for (int rank = 0; rank < weights.length && mean.length > 0; rank++) {
            double[] step = Matrices.plus(ranked.get(rank), -1, mean);
            for (int lever = 0; lever < levers; lever++) {
                spread[lever] = Matrices.plus(spread[lever], weights[rank] * step[lever], step);
            }
        }
        for (int rank = 0; rank < weights.length; rank++) {
            centre = Matrices.plus(centre, weights[rank], ranked.get(rank));
        }
        covariance = mean.length == 0 ? covariance : Matrices.blend(covariance, LEARNING / (levers + 3), spread);
        mean = centre;
    }
}
