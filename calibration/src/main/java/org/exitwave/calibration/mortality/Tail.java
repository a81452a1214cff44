package org.exitwave.calibration.mortality;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;

/** Tells whether the last counts of a series fall away faster than the weeks before them, as late reports make them. */
final class Tail {
    private static final int WEEK = 7;
    private static final int LAST_DAYS = 3;
    private static final double SMALLEST_EXPECTED = 30;
    private static final double SUDDEN = 0.5;
    private static final double SHORT = 0.8;

    private Tail() {}

    /** How many of the last days look incomplete; 0 if none do. */
    static int incompleteDays(DeathSeries series) {
        double[] daily = new double[5 * WEEK];
        Arrays.fill(daily, Double.NaN);
        for (Count count : series.usable()) {
            long end = Math.min(daily.length, ChronoUnit.DAYS.between(count.first(), series.last()) + 1);
            for (long back = ChronoUnit.DAYS.between(count.last(), series.last()); back < end; back++) {
                daily[(int) back] = (double) count.value() / count.days();
            }
        }
        // Each day is held against the same weekday a fortnight before, at the trend of the weeks that are surely
        // whole.
        double weeklyTrend = Math.min(1, sum(daily, 2 * WEEK, WEEK) / sum(daily, 3 * WEEK, WEEK));
        double factor = weeklyTrend * weeklyTrend;
        double expected = factor * sum(daily, 2 * WEEK, LAST_DAYS);
        if (!(expected >= SMALLEST_EXPECTED
                && sum(daily, 0, LAST_DAYS) < SUDDEN * expected
                && sum(daily, 0, LAST_DAYS) < SUDDEN * weeklyTrend * sum(daily, WEEK, LAST_DAYS))) {
            return 0;
        }
        int days = 1;
        while (days < 2 * WEEK
                && sum(daily, days, LAST_DAYS) < SHORT * factor * sum(daily, days + 2 * WEEK, LAST_DAYS)) {
            days++;
        }
        return Math.min(2 * WEEK, Math.max(WEEK, days + LAST_DAYS - 1));
    }

    private static double sum(double[] daysBack, int from, int days) {
        return Arrays.stream(daysBack, from, from + days).sum();
    }
}
