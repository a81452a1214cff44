package org.exitwave.calibration.results;

import java.util.Arrays;
import java.util.List;

/** Sample quantiles, interpolated as R does by default (type 7). */
public final class Quantiles {
    private Quantiles() {}

    public static double of(double[] values, double level) {
        return of(values, List.of(level))[0];
    }

    public static double[] of(double[] values, List<Double> levels) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return levels.stream()
                .mapToDouble(level -> ofSorted(sorted, sorted.length, level))
                .toArray();
    }

    /** The quantile of the first {@code count} values. */
    public static double ofSorted(double[] sorted, int count, double level) {
        if (count == 0) {
            return Double.NaN;
        }
        double position = level * (count - 1);
        int below = (int) position;
        return below + 1 >= count
                ? sorted[below]
                : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }
}
