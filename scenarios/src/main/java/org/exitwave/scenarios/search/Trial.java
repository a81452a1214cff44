package org.exitwave.scenarios.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** One plan, and what it gave on each of the draws that it has been run on. A plan that its scenario refuses has no figures. */
record Trial(double[] point, List<String> values, Map<String, double[]> figures) {
    int draws() {
        return figures.isEmpty() ? 0 : figures.values().iterator().next().length;
    }

    double[] draws(String measure) {
        return Objects.requireNonNull(figures.get(measure), measure);
    }

    double mean(String measure) {
        return StatUtils.mean(draws(measure));
    }

    /** With more draws. */
    Trial plus(Map<String, double[]> more) {
        Map<String, double[]> all = new LinkedHashMap<>();
        more.forEach((measure, values) -> all.put(
                measure,
                DoubleStream.concat(
                                DoubleStream.of(figures.getOrDefault(measure, new double[0])), DoubleStream.of(values))
                        .toArray()));
        return new Trial(point, values, all);
    }
}
