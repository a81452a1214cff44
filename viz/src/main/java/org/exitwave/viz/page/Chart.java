package org.exitwave.viz.page;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lines against dates or numbers.
 *
 * @param xTitle the name of the horizontal axis; empty if it is dates, held as days since 1970
 * @param markers labelled dates, drawn as vertical lines
 */
public record Chart(
        String title,
        String xTitle,
        String yTitle,
        List<Line> lines,
        Map<LocalDate, String> markers,
        Set<Option> options)
        implements Block {
    /** Ways to draw the vertical axis. */
    public enum Option {
        LOG,
        PERCENT,
        /** Fits the axis to the values, rather than starting it at zero. */
        TIGHT,
        /** No scenario can run far above the others, so all of them set the scale. */
        BOUNDED,
        /** Draws a line at 1, where R turns. */
        UNITY
    }

    public static Chart dated(
            String title, String yTitle, List<Line> lines, Map<LocalDate, String> markers, Option... options) {
        return new Chart(title, "", yTitle, lines, markers, Set.of(options));
    }

    public static Chart numeric(String title, String xTitle, String yTitle, List<Line> lines, Option... options) {
        return new Chart(title, xTitle, yTitle, lines, Map.of(), Set.of(options));
    }
}
