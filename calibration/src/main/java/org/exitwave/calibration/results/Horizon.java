package org.exitwave.calibration.results;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Whether the last day of a run cuts a wave short. Then its peaks, chances of passing capacity and totals are only lower bounds. */
public final class Horizon {
    public static final String MARK = "still rising";
    public static final String EXPLANATION =
            "the mean or the median run is still growing on the last day, so peaks, chances and totals are lower bounds; a later 'end' shows the whole wave";

    private static final int WEEK = 7;

    /** Infections lead, but a count of them is noisy, so they must grow by more. */
    private static final Map<String, Double> LEAST_WEEKLY_GROWTH =
            Map.of(Measures.CRITICAL, 1.01, Measures.DEATHS, 1.01, Measures.INFECTIONS, 1.1);

    private Horizon() {}

    /** The mean over draws shows a wave in a few of them. The median shows one in most, which a few burnt-out epidemics can hide from the mean. */
    public static boolean isStillRising(Projection scenario) {
        return LEAST_WEEKLY_GROWTH.entrySet().stream().anyMatch(measure -> {
            List<Band> days = scenario.bands(measure.getKey());
            return rises(days, Band::mean, measure.getValue()) || rises(days, Band::median, measure.getValue());
        });
    }

    private static boolean rises(List<Band> days, ToDoubleFunction<Band> part, double growth) {
        int span = Math.min(WEEK, days.size() / 2);
        double last = days.subList(days.size() - span, days.size()).stream()
                .mapToDouble(part)
                .sum();
        return last >= 1
                && last
                        > growth
                                * days.subList(days.size() - 2 * span, days.size() - span).stream()
                                        .mapToDouble(part)
                                        .sum();
    }
}
