package org.exitwave.calibration.results;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.exitwave.sim.input.PublicApi;

/** A distribution in six numbers. {@code lower} and {@code upper} bound the central 95%. */
@PublicApi
public record Band(double mean, double median, double lower, double upper, double q25, double q75) {
    /** Summarises draws, leaving out any that are NaN. All six are NaN if nothing is left. */
    public static Band of(double[] draws) {
        double[] sorted = draws.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += sorted[i];
        }
        return new Band(
                sum / count,
                Quantiles.ofSorted(sorted, count, 0.5),
                Quantiles.ofSorted(sorted, count, 0.025),
                Quantiles.ofSorted(sorted, count, 0.975),
                Quantiles.ofSorted(sorted, count, 0.25),
                Quantiles.ofSorted(sorted, count, 0.75));
    }

    /** The median and its 95% interval, for people to read. */
    public String readable(DoubleFunction<String> format) {
        String middle = format.apply(median);
        return lower == upper || Double.isNaN(median)
                ? middle
                : middle + " (" + format.apply(lower) + " to " + format.apply(upper) + ")";
    }
}
