package org.exitwave.calibration.mortality;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exitwave.calibration.tables.CountColumn;
import org.exitwave.calibration.tables.DateColumn;
import org.exitwave.calibration.tables.Names;
import org.exitwave.calibration.tables.Sheet;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;

/** Splits a table with a column of dates into its series: one for each column of numbers and each area. */
final class DatesDown {
    private static final int MOST_SERIES = 2_000_000;

    private DatesDown() {}

    static List<Candidate> series(
            Sheet sheet, List<String> titles, Sheet.Row header, int dateColumn, List<Sheet.Row> body, Pattern wanted) {
        Map<String, Boolean> isDate = new HashMap<>();
        Predicate<Sheet.Row> hasDate = row -> isDate.computeIfAbsent(
                row.cell(dateColumn), cell -> DateColumn.looksLikeDate(cell) || DateColumn.looksLikeSerial(cell));
        List<Sheet.Row> dated = body.stream().filter(hasDate).toList();
        checkWidths(sheet, header, dated);
        Columns columns = Columns.of(header, dated, column -> column != dateColumn);
        int areaColumn = columns.areaColumn(
                header,
                dated.stream().map(row -> row.cell(dateColumn)).distinct().count() < dated.size());
        Candidate.Found table = new Candidate.Found(sheet, titles, header.cell(dateColumn), false, true);

        // A row with a count but no readable date is kept, so that it is reported and not lost.
        Predicate<Sheet.Row> isData = hasDate.or(row -> Stream.of(row.cells())
                        .noneMatch(cell -> Wording.says(cell, Wording.TOTAL_ROW))
                && !row.cell(dateColumn).isEmpty()
                && !row.cell(0).startsWith("#")
                && columns.numbers().stream().anyMatch(column -> column > 0 && CountColumn.isNumber(row.cell(column))));
        Map<String, List<Sheet.Row>> byArea =
                byArea(body.stream().filter(isData).toList(), areaColumn, sheet);
        Check.that(
                (long) byArea.size() * columns.numbers().size() < MOST_SERIES,
                "",
                "it has millions of series; cut it to the area you need");

        List<Candidate> series = new ArrayList<>();
        boolean oneCount = columns.numbers().stream()
                        .filter(column -> !isBeside(header.cell(column)))
                        .count()
                == 1;
        for (int column : columns.numbers()) {
            String heading = header.cell(column);
            boolean measure = Wording.says(heading, wanted)
                    || isBeside(heading)
                    || (oneCount && heading.matches("(?i)|counts?|values?|number|total|daily|new|cum.*"));
            byArea.forEach((area, rows) -> series.add(new Candidate(
                    table,
                    areaColumn >= 0
                            ? area
                            : measure ? Wording.areaOf(heading, table) : Wording.areaName(heading, sheet),
                    heading,
                    letter(column),
                    () -> totalsOnly(rows, columns.texts(), areaColumn).stream()
                            .map(row -> new Candidate.Entry(row.line(), row.cell(dateColumn), row.cell(column)))
                            .toList())));
        }
        return series;
    }

    /** An unquoted 1,234 in a comma-separated file is two cells, and would be read as 1. */
    private static void checkWidths(Sheet sheet, Sheet.Row header, List<Sheet.Row> rows) {
        int width = header.cells().length;
        for (Sheet.Row row : rows) {
            if (!sheet.typedNumbers()
                    && width > 0
                    && row.cells().length > width
                    && CountColumn.isNumber(row.cells()[row.cells().length - 1])) {
                throw new BadInputException(
                        "line " + row.line()
                                + " has more cells than the header; if a number or a name holds the separator, as 1,234 does, put it in quotes");
            }
        }
    }

    private static boolean isBeside(String heading) {
        return Wording.says(heading, Wording.OTHER_NUMBERS) || Wording.says(heading, Wording.DERIVED);
    }

    /** Groups rows by area, whatever its spelling. An empty cell continues the area above, as under merged cells. */
    private static Map<String, List<Sheet.Row>> byArea(List<Sheet.Row> rows, int areaColumn, Sheet sheet) {
        Map<String, String> nameByKey = new HashMap<>();
        Map<String, String> nameByCell = new HashMap<>();
        Map<String, List<Sheet.Row>> groups = new LinkedHashMap<>();
        String area = "";
        for (Sheet.Row row : rows) {
            if (!row.cell(areaColumn).isEmpty()) {
                area = nameByCell.computeIfAbsent(row.cell(areaColumn), cell -> {
                    String name = Wording.areaName(cell, sheet);
                    return nameByKey.computeIfAbsent(Names.key(name), key -> name);
                });
            }
            groups.computeIfAbsent(area, absent -> new ArrayList<>()).add(row);
        }
        return groups;
    }

    /** Where a table is broken down by sex or age and has rows for "All ages", those rows are the series. */
    private static List<Sheet.Row> totalsOnly(List<Sheet.Row> rows, List<Integer> textColumns, int areaColumn) {
        List<Sheet.Row> kept = rows;
        for (int column : textColumns) {
            List<Sheet.Row> totals = kept.stream()
                    .filter(row -> Wording.EVERYONE.matcher(row.cell(column)).find())
                    .toList();
            kept = column == areaColumn || totals.isEmpty() ? kept : totals;
        }
        return kept;
    }

    private static String letter(int column) {
        return (column >= 26 ? letter(column / 26 - 1) : "") + (char) ('A' + column % 26);
    }
}
