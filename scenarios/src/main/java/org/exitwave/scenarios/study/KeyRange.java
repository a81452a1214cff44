package org.exitwave.scenarios.study;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.sim.input.Binder;

/** The values of a key between two ends, which are numbers or dates. */
public record KeyRange(double first, double last, boolean dates, boolean whole) {
    /** {@code takes} says whether the key accepts a value that is not whole. */
    public static KeyRange of(List<String> ends, Predicate<String> takes) {
        boolean dates = ends.get(0).matches("\\d{4}-.*");
        double[] bounds = ends.stream()
                .mapToDouble(end -> dates
                        ? (double) Binder.scalar(LocalDate.class, end).toEpochDay()
                        : Binder.scalar(Double.class, end))
                .toArray();
        return new KeyRange(
                bounds[0],
                bounds[1],
                dates,
                dates || !takes.test(Numbers.text(bounds[0] + 0.4142 * (bounds[1] - bounds[0]) + 1e-6)));
    }

    /** The value {@code part} of {@code parts} of the way along. Whole values have equal shares of the way. */
    public String at(double part, int parts) {
        double value = first + part / parts * (last - first + (whole ? 1 : 0));
        double kept = whole ? Math.min(Math.floor(value), Math.max(first, last)) : value;
        return dates ? LocalDate.ofEpochDay((long) kept).toString() : Numbers.text(kept);
    }
}
