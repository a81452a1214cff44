package org.exitwave.scenarios.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.calibration.inference.numerics.Matrices;
import org.exitwave.scenarios.study.Search;

/**
 * Screens plans, so that the agents run only those that may be best. It fits a response surface to the cost and to each
 * limit, from the plans tried so far, and trusts them within a box about the best of those. It needs no equation of the
 * epidemic, so it serves any lever of any model.
 */
final class Emulator {
    /** The nearest plans that are fitted, for each coefficient. */
    private static final int NEIGHBOURS_A_TERM = 4;

    /** Beyond this share over a limit, figures are taken on a scale of logarithms, as epidemics grow. */
    private static final double LINEAR_OVERSHOOT = 0.5;

    private static final int GENERATIONS = 40;
    private static final int GENERATION = 15;

    private final double[] centre;
    private final double radius;
    private final ResponseSurface cost;
    private final List<ResponseSurface> limits = new ArrayList<>();

    private record Guess(double[] shares, double overshoot, double cost) {}

    /** Some plan must have figures. */
    Emulator(Aim aim, Collection<Trial> tried, double[] centre, double radius) {
        this.centre = centre;
        this.radius = radius;
        List<Trial> valid = nearest(tried.stream().filter(trial -> trial.draws() > 0));
        // A figure that cannot be known, as R with no cases, would make every coefficient unknown too.
        List<Trial> costed = nearest(tried.stream().filter(trial -> Double.isFinite(aim.cost(trial))));
        cost = costed.isEmpty() ? fit(valid, trial -> 0) : fit(costed, aim::cost);
        for (Search.Limit limit : aim.limits()) {
            limits.add(fit(valid, trial -> FastMath.asinh(Aim.overshoot(trial, limit) / LINEAR_OVERSHOOT)));
        }
        if (tried.stream().anyMatch(trial -> trial.draws() == 0)) {
            limits.add(fit(nearest(tried.stream()), trial -> trial.draws() == 0 ? 1 : -1));
        }
    }

    private double distance(Trial trial) {
        return MathArrays.distance(trial.point(), centre);
    }

    private List<Trial> nearest(Stream<Trial> trials) {
        return trials.sorted(Comparator.comparingDouble(this::distance))
                .limit((long) NEIGHBOURS_A_TERM * ResponseSurface.termCount(centre.length))
                .toList();
    }

    /** Nearer plans count for more, as in local regression. */
    private ResponseSurface fit(List<Trial> near, ToDoubleFunction<Trial> figure) {
        double reach = Math.max(radius * Math.sqrt(centre.length), 1.05 * distance(near.get(near.size() - 1)));
        return ResponseSurface.fit(
                near.stream().map(trial -> local(trial.point())).toList(),
                near.stream()
                        .mapToDouble(trial -> FastMath.pow(1 - FastMath.pow(distance(trial) / reach, 2), 2))
                        .toArray(),
                near.stream().mapToDouble(figure).toArray());
    }

    private double[] local(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(lever -> (point[lever] - centre[lever]) / radius)
                .toArray();
    }

    /** The point that lies these shares of the way across the box. */
    static double[] inBox(double[] centre, double radius, double[] shares) {
        double[] point = new double[centre.length];
        for (int lever = 0; lever < point.length; lever++) {
            double low = Math.max(0, centre[lever] - radius);
            point[lever] = low + shares[lever] * (Math.min(1, centre[lever] + radius) - low);
        }
        return point;
    }

    /** The best plan of surfaces that are drawn from their uncertainty (Thompson sampling), so each call gives another. */
    double[] propose(UniformRandomProvider random) {
        double[] drawnCost = cost.sample(random);
        List<double[]> drawnLimits =
                limits.stream().map(limit -> limit.sample(random)).toList();
        Evolution evolution = new Evolution(centre.length, GENERATION, random);
        List<Guess> ranked = List.of();
        for (int generation = 0; generation < GENERATIONS; generation++) {
            // The best so far stays in the running, or a generation on the wrong side of a limit would lose it.
            ranked = Stream.concat(
                            evolution.next().stream().map(shares -> guess(shares, drawnCost, drawnLimits)),
                            ranked.stream().limit(1))
                    .sorted(Comparator.comparingDouble(Guess::overshoot).thenComparingDouble(Guess::cost))
                    .toList();
            evolution.learn(ranked.stream().map(Guess::shares).toList());
        }
        return inBox(centre, radius, ranked.get(0).shares);
    }

    private Guess guess(double[] shares, double[] drawnCost, List<double[]> drawnLimits) {
        double[] terms = ResponseSurface.terms(local(inBox(centre, radius, shares)));
        double overshoot = 0;
        for (double[] limit : drawnLimits) {
            overshoot = Math.max(overshoot, Matrices.dot(limit, terms));
        }
        return new Guess(shares, overshoot, Matrices.dot(drawnCost, terms));
    }
}
