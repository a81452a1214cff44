package org.exitwave.calibration.mortality;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.PublicApi;

/**
 * The counts of one area, oldest first. A day that no count covers is missing, not zero.
 *
 * @param before deaths before the first count, where a cumulative file opens in mid-epidemic
 * @param byDateOfDeath whether the last days will still grow as late registrations arrive
 * @param leftOut the last days of counts that fits pass over, such as backlogs
 */
@PublicApi
public record DeathSeries(String area, List<Count> counts, long before, boolean byDateOfDeath, Set<LocalDate> leftOut) {
    public DeathSeries {
        counts = List.copyOf(counts);
        leftOut = Set.copyOf(leftOut);
        Check.that(!counts.isEmpty(), "", "the series for " + area + " has no counts");
    }

    /** A series of which nothing is left out. */
    public DeathSeries(String area, List<Count> counts, long before, boolean byDateOfDeath) {
        this(area, counts, before, byDateOfDeath, Set.of());
    }

    /** A series with a count for each day from {@code first}. */
    public static DeathSeries daily(String area, LocalDate first, long... deaths) {
        return new DeathSeries(
                area,
                IntStream.range(0, deaths.length)
                        .mapToObj(i -> Count.on(first.plusDays(i), deaths[i]))
                        .toList(),
                0,
                false);
    }

    /** The first day covered. */
    public LocalDate first() {
        return counts.get(0).first();
    }

    /** The last day covered. */
    public LocalDate last() {
        return counts.get(counts.size() - 1).last();
    }

    /** The counts that end on or before a date. */
    public DeathSeries until(LocalDate date) {
        List<Count> kept =
                counts.stream().filter(count -> !count.last().isAfter(date)).toList();
        if (kept.isEmpty()) {
            throw new BadInputException("the series for " + area + " starts on " + first()
                    + ", so nothing is left up to " + date + "; give a later --until");
        }
        return new DeathSeries(area, kept, before, byDateOfDeath, leftOut);
    }

    /** All deaths up to a date, revisions included. */
    public long totalBy(LocalDate date) {
        return before
                + counts.stream()
                        .filter(count -> !count.last().isAfter(date))
                        .mapToLong(Count::value)
                        .sum();
    }

    /** The counts that a fit can use. A negative one is a revision, and says nothing about its own day. */
    public List<Count> usable() {
        return counts.stream()
                .filter(count -> count.value() >= 0 && !leftOut.contains(count.last()))
                .toList();
    }
}
