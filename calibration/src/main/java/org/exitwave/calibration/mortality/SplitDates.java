package org.exitwave.calibration.mortality;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.calibration.tables.DateColumn;
import org.exitwave.calibration.tables.Names;
import org.exitwave.calibration.tables.Sheet;

/** Gives a column of dates to a table that has only year, month and day, or ECDC's ISO year and week. */
final class SplitDates {
    private static final Pattern YEAR_WEEK = Pattern.compile("(\\d{4})-?W?(\\d\\d)");

    private SplitDates() {}

    static Sheet joined(Sheet sheet) {
        List<Sheet.Row> rows = sheet.rows();
        if (rows.size() < 2 || Stream.of(rows.get(1).cells()).anyMatch(cell -> DateColumn.looksLikeDate(cell))) {
            return sheet;
        }
        List<String> headings = Stream.of(rows.get(0).cells()).map(Names::key).toList();
        if (headings.containsAll(List.of("year", "month", "day"))) {
            return withDates(
                    sheet,
                    "date",
                    row -> Stream.of("year", "month", "day")
                            .map(part -> row.cell(headings.indexOf(part)))
                            .collect(Collectors.joining("-")));
        }
        return headings.contains("yearweek")
                ? withDates(sheet, "week ending", row -> sunday(row.cell(headings.indexOf("yearweek"))))
                : sheet;
    }

    private static String sunday(String week) {
        Matcher parts = YEAR_WEEK.matcher(week);
        return parts.matches()
                ? LocalDate.of(Integer.parseInt(parts.group(1)), 1, 4)
                        .with(DayOfWeek.SUNDAY)
                        .plusWeeks(Integer.parseInt(parts.group(2)) - 1L)
                        .toString()
                : week;
    }

    private static Sheet withDates(Sheet sheet, String heading, Function<Sheet.Row, String> date) {
        Sheet.Row header = sheet.rows().get(0);
        int width = header.cells().length;
        List<Sheet.Row> rows = sheet.rows().stream()
                .map(row -> new Sheet.Row(
                        row.line(),
                        IntStream.rangeClosed(0, width)
                                .mapToObj(column -> column < width
                                        ? row.cell(column)
                                        : row.line() == header.line() ? heading : date.apply(row))
                                .toArray(String[]::new)))
                .toList();
        return new Sheet(sheet.name(), rows, sheet.typedNumbers());
    }
}
