package org.exitwave.calibration.mortality;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.exitwave.sim.input.PublicApi;

/** The deaths from {@code first} to {@code last}, both included: one day, a week, or a gap in a cumulative series. */
@PublicApi
public record Count(LocalDate first, LocalDate last, long value) {
    /** The count of one day. */
    public static Count on(LocalDate day, long value) {
        return new Count(day, day, value);
    }

    /** How many days it covers. */
    public int days() {
        return (int) ChronoUnit.DAYS.between(first, last) + 1;
    }
}
