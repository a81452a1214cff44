package org.exitwave.scenarios.search;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.exitwave.calibration.results.Quantiles;
import org.exitwave.scenarios.study.Search;

/** Judges plans by a search's weights and limits. */
record Aim(Map<String, Double> weights, List<Search.Limit> limits) {
    private static final double UNKNOWN_OVERSHOOT = 0.5;

    double cost(Trial trial) {
        return trial.draws() == 0
                ? Double.POSITIVE_INFINITY
                : weights.entrySet().stream()
                        .mapToDouble(weight -> weight.getValue() * trial.mean(weight.getKey()))
                        .sum();
    }

    /**
     * By what share the plan passes its worst limit; at most 0 if it keeps them all. Each chance is first raised by its
     * standard error, since the cheapest plan to pass on some draws is apt to have been lucky on them.
     */
    double overshoot(Trial trial) {
        return worst(trial, limit -> overshoot(trial, limit));
    }

    /** The same for one limit, of a plan that has figures. */
    static double overshoot(Trial trial, Search.Limit limit) {
        double error = Math.sqrt(limit.chance() * (1 - limit.chance()) / trial.draws());
        return overshoot(trial, limit, Math.min(1, limit.chance() + error));
    }

    /** The same for its median draw, or its chance if that is lower. A plan that fails by much here needs no more draws. */
    double usualOvershoot(Trial trial) {
        return worst(trial, limit -> overshoot(trial, limit, Math.min(0.5, limit.chance())));
    }

    private double worst(Trial trial, ToDoubleFunction<Search.Limit> overshoot) {
        return trial.draws() == 0
                ? Double.POSITIVE_INFINITY
                : limits.stream().mapToDouble(overshoot).max().orElse(-1);
    }

    private static double overshoot(Trial trial, Search.Limit limit, double level) {
        return (Quantiles.of(unknownAsFailing(limit, trial.draws(limit.measure())), level) - limit.atMost())
                / scale(limit);
    }

    /** A figure that cannot be known, as R with no cases, passes no limit. */
    private static double[] unknownAsFailing(Search.Limit limit, double[] draws) {
        return DoubleStream.of(draws)
                .map(value -> Double.isNaN(value) ? limit.atMost() + UNKNOWN_OVERSHOOT * scale(limit) : value)
                .toArray();
    }

    private static double scale(Search.Limit limit) {
        return limit.atMost() == 0 ? 1 : Math.abs(limit.atMost());
    }

    /** Plans that keep the limits with the margin come first, by cost; then those that keep them without it; then the others, nearest first. */
    Comparator<Trial> order() {
        return Comparator.<Trial, Boolean>comparing(trial -> overshoot(trial) > 0 && !keepsLimits(trial))
                .thenComparingDouble(trial -> Math.max(0, overshoot(trial)))
                .thenComparingDouble(this::cost);
    }

    static double chanceOfKeeping(Search.Limit limit, double[] draws) {
        return DoubleStream.of(draws).filter(value -> value <= limit.atMost()).count() / (double) draws.length;
    }

    boolean keepsLimits(Trial trial) {
        return trial.draws() > 0
                && limits.stream()
                        .allMatch(limit -> chanceOfKeeping(limit, trial.draws(limit.measure())) >= limit.chance());
    }
}
