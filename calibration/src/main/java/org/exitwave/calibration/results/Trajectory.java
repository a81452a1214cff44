package org.exitwave.calibration.results;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** What one draw or replicate gives in one scenario and area: daily measures, and single figures for the whole run. */
public record Trajectory(Map<String, double[]> daily, Map<String, Double> figures) {
    public Trajectory() {
        this(new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    public Trajectory daily(String measure, double[] values) {
        daily.put(measure, values);
        return this;
    }

    public double[] daily(String measure) {
        return Objects.requireNonNull(daily.get(measure), measure);
    }

    /** Adds a daily measure, and its sum as a figure of the same name. */
    public Trajectory summed(String measure, double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return daily(measure, values).figure(measure, sum);
    }

    public Trajectory figure(String measure, double value) {
        figures.put(measure, value);
        return this;
    }

    public double figure(String measure) {
        return Objects.requireNonNull(figures.get(measure), measure);
    }

    public static double peak(double[] values) {
        double peak = 0;
        for (double value : values) {
            peak = Math.max(peak, value);
        }
        return peak;
    }
}
