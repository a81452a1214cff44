package org.exitwave.calibration.mortality;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.exitwave.sim.input.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * A series, with what the user should be told about it.
 *
 * @param taken which sheet and column it came from, and how they were read
 */
@PublicApi
public record Reading(DeathSeries series, String taken, List<String> warnings) {
    /** Late registrations fall mostly in the last week of a release. */
    private static final int INCOMPLETE_DAYS = 7;

    /** The reading up to a date, or all of it, with a warning if that takes in the incomplete last days. */
    public Reading until(@Nullable LocalDate date) {
        DeathSeries kept = date == null ? series : series.until(date);
        LocalDate complete = series.last().minusDays(INCOMPLETE_DAYS);
        List<String> all = new ArrayList<>(warnings);
        if (series.byDateOfDeath() && kept.last().isAfter(complete)) {
            all.add(
                    "this series is by date of death, so its last days are incomplete and look like a fall; consider --until "
                            + complete);
        }
        if (date != null && date.isAfter(series.last().plusDays(6))) {
            all.add("the series ends on " + series.last() + ", before the " + date + " asked for");
        }
        return new Reading(kept, taken, List.copyOf(all));
    }
}
