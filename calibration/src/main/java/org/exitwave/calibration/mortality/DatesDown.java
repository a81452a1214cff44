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

    private final Sheet sheet;
    private final Sheet.Row header;
    private final int dateColumn;
    private final Pattern wanted;
    private final Columns columns;
    private final int areaColumn;
    private final List<Sheet.Row> rows;

    DatesDown(Sheet sheet, Sheet.Row header, int dateColumn, List<Sheet.Row> body, Pattern wanted) {
        this.sheet = sheet;
        this.header = header;
        this.dateColumn = dateColumn;
        this.wanted = wanted;
        Map<String, Boolean> isDate = new HashMap<>();
        Predicate<Sheet.Row> hasDate = row -> isDate.computeIfAbsent(
                row.cell(dateColumn), cell -> DateColumn.looksLikeDate(cell) || DateColumn.looksLikeSerial(cell));
        List<Sheet.Row> dated = body.stream().filter(hasDate).toList();
        checkWidths(dated);
        columns = Columns.of(header, dated, column -> column != dateColumn);
        areaColumn = columns.areaColumn(header, distinctDates(dated) < dated.size());
        rows = body.stream().filter(hasDate.or(this::isCountWithoutDate)).toList();
    }

    /** Such a row is kept, so that it is reported and not lost. A number in the first cell may only mark a footnote. */
    private boolean isCountWithoutDate(Sheet.Row row) {
        boolean couldBeFootnote = !row.cell(dateColumn).matches("\\d.{0,25}");
        return Stream.of(row.cells()).noneMatch(cell -> Wording.says(cell, Wording.TOTAL_ROW))
                && !row.cell(0).startsWith("#")
                && columns.numbers().stream()
                        .anyMatch(column -> (column > 0 || !couldBeFootnote) && CountColumn.isNumber(row.cell(column)));
    }

    List<Candidate> series(List<String> titles) {
        Candidate.Found table = new Candidate.Found(sheet, titles, header.cell(dateColumn), false, true);
        Map<String, List<Sheet.Row>> byArea = byArea();
        Check.that(
                (long) byArea.size() * columns.numbers().size() < MOST_SERIES,
                "",
                "it has millions of series; cut it to the area you need");
        List<Candidate> series = new ArrayList<>();
        for (int column : columns.numbers()) {
            String heading = header.cell(column);
            String columnArea =
                    namesMeasure(heading) ? Wording.areaOf(heading, table) : Wording.areaName(heading, sheet);
            byArea.forEach((area, own) -> series.add(new Candidate(
                    table,
                    areaColumn >= 0 ? area : columnArea,
                    heading,
                    letter(column),
                    () -> oneForEachDate(own).stream()
                            .map(row -> new Candidate.Entry(row.line(), row.cell(dateColumn), row.cell(column)))
                            .toList())));
        }
        return series;
    }

    /** Otherwise a heading names an area. */
    private boolean namesMeasure(String heading) {
        boolean oneCount = columns.numbers().stream()
                        .filter(column -> !isBeside(header.cell(column)))
                        .limit(2)
                        .count()
                == 1;
        return Wording.says(heading, wanted)
                || Wording.says(heading, Wording.COVID)
                || isBeside(heading)
                || (oneCount
                        && heading.matches(
                                "(?i)|counts?|values?|number|total|daily|new|all ages|persons|people|cum(\\b|ul).*"));
    }

    private static boolean isBeside(String heading) {
        return Wording.says(heading, Wording.OTHER_NUMBERS) || Wording.says(heading, Wording.DERIVED);
    }

    /** An unquoted 1,234 in a comma-separated file is two cells, and would be read as 1. */
    private void checkWidths(List<Sheet.Row> dated) {
        int width = header.cells().length;
        for (Sheet.Row row : dated) {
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

    /** Groups rows by area, whatever its spelling. An empty cell continues the area above, as under merged cells. */
    private Map<String, List<Sheet.Row>> byArea() {
        List<Integer> provinces = columns.provinceColumns(header, areaColumn);
        Map<String, String> nameByKey = new HashMap<>();
        Map<String, String> nameByCell = new HashMap<>();
        Map<String, List<Sheet.Row>> groups = new LinkedHashMap<>();
        String area = "";
        for (Sheet.Row row : rows) {
            if (!row.cell(areaColumn).isEmpty()) {
                area = nameByCell.computeIfAbsent(
                        Columns.places(row, provinces, row.cell(areaColumn)).get(0), cell -> {
                            String name = Wording.areaName(cell, sheet);
                            return nameByKey.computeIfAbsent(Names.key(name), key -> name);
                        });
            }
            groups.computeIfAbsent(area, absent -> new ArrayList<>()).add(row);
        }
        return groups;
    }

    /** Where rows are broken down by measure, cause, sex or age, those for deaths, COVID-19 and "All ages" are the series. */
    private List<Sheet.Row> oneForEachDate(List<Sheet.Row> own) {
        long dates = distinctDates(own);
        List<Sheet.Row> kept = own;
        for (Pattern words : List.of(wanted, Wording.COVID, Wording.EVERYONE)) {
            for (int column : columns.texts()) {
                List<Sheet.Row> matching = kept.stream()
                        .filter(row -> Wording.says(row.cell(column), words))
                        .toList();
                // A remark beside a few rows is no breakdown.
                kept = kept.size() > 1.2 * dates && 2 * distinctDates(matching) > dates ? matching : kept;
            }
        }
        return kept;
    }

    private long distinctDates(List<Sheet.Row> some) {
        return some.stream().map(row -> row.cell(dateColumn)).distinct().count();
    }

    private static String letter(int column) {
        return (column >= 26 ? letter(column / 26 - 1) : "") + (char) ('A' + column % 26);
    }
}
