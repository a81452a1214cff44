package org.exitwave.calibration.mortality;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds counts that hold far more than their own days' deaths, as when a backlog is entered at once. */
final class Backlogs {
    /** The neighbours on each side: a week, so that a weekday which is always high is compared with itself. */
    private static final int NEIGHBOURS = 7;

    private static final double TIMES_ANY_NEIGHBOUR = 3.5;
    private static final double SMALLEST_SURPLUS = 40;

    private Backlogs() {}

    /** The last day of each such count. */
    static Set<LocalDate> in(List<Count> counts) {
        Set<LocalDate> found = new TreeSet<>();
        for (int i = 0; i < counts.size() && counts.size() > NEIGHBOURS; i++) {
            Count count = counts.get(i);
            double usual = count.days() * highestNeighbour(counts, i);
            // A weekly count at the end of a series may well be several times the last.
            boolean judged = count.days() == 1 || (i > 0 && i + 1 < counts.size());
            if (judged && count.value() > TIMES_ANY_NEIGHBOUR * usual && count.value() > usual + SMALLEST_SURPLUS) {
                found.add(count.last());
            }
        }
        return found;
    }

    /** In deaths a day. */
    private static double highestNeighbour(List<Count> counts, int index) {
        return IntStream.range(Math.max(0, index - NEIGHBOURS), Math.min(counts.size(), index + NEIGHBOURS + 1))
                .filter(i -> i != index)
                .mapToDouble(i -> (double) counts.get(i).value() / counts.get(i).days())
                .max()
                .orElse(0);
    }
}
