package org.exitwave.calibration.results;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exitwave.calibration.tables.NamedColumns;
import org.exitwave.calibration.tables.Sheet;

/** Reads back what {@link ResultTables} laid out. The draws behind the figures are gone. */
public final class ResultReader {
    public static final List<String> SUMMARY_COLUMNS =
            List.of("scenario", "area", "measure", "mean", "median", "lower", "upper");
    public static final List<String> DAILY_COLUMNS =
            List.of("scenario", "area", "date", "measure", "mean", "median", "lower", "upper", "q25", "q75");

    private static final Band UNDEFINED = Band.of(new double[0]);

    private ResultReader() {}

    /** One projection for each scenario and area that either table has. Rows that fail {@code wanted} are passed over. */
    public static Results read(
            Optional<NamedColumns> summary, Optional<NamedColumns> daily, BiPredicate<NamedColumns, Sheet.Row> wanted) {
        Map<List<String>, List<Sheet.Row>> figures =
                summary.map(table -> grouped(table, wanted)).orElse(Map.of());
        Map<List<String>, List<Sheet.Row>> days =
                daily.map(table -> grouped(table, wanted)).orElse(Map.of());
        List<Projection> projections = new ArrayList<>();
        for (List<String> key : Stream.concat(figures.keySet().stream(), days.keySet().stream())
                .distinct()
                .toList()) {
            Map<String, Band> bands = new LinkedHashMap<>();
            summary.ifPresent(table -> figures.getOrDefault(key, List.of())
                    .forEach(row -> bands.put(table.text(row, "measure"), band(table, row))));
            List<Sheet.Row> rows = days.getOrDefault(key, List.of());
            LocalDate first = rows.stream()
                    .map(row -> daily.orElseThrow().date(row, "date"))
                    .min(Comparator.naturalOrder())
                    .orElse(LocalDate.EPOCH);
            projections.add(new Projection(
                    key.get(0),
                    key.get(1),
                    first,
                    daily.map(table -> byDay(table, rows, first)).orElse(Map.of()),
                    bands,
                    Map.of(),
                    List.of()));
        }
        return Results.asRead(projections);
    }

    private static Map<List<String>, List<Sheet.Row>> grouped(
            NamedColumns table, BiPredicate<NamedColumns, Sheet.Row> wanted) {
        return table.everyRow().stream()
                .filter(row -> wanted.test(table, row))
                .collect(Collectors.groupingBy(
                        row -> List.of(table.text(row, "scenario"), table.text(row, "area")),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static Map<String, List<Band>> byDay(NamedColumns table, List<Sheet.Row> rows, LocalDate first) {
        Map<String, List<Band>> daily = new LinkedHashMap<>();
        for (Sheet.Row row : rows) {
            List<Band> bands = daily.computeIfAbsent(table.text(row, "measure"), absent -> new ArrayList<>());
            int day = (int) ChronoUnit.DAYS.between(first, table.date(row, "date"));
            bands.addAll(Collections.nCopies(Math.max(0, day + 1 - bands.size()), UNDEFINED));
            bands.set(day, band(table, row));
        }
        int days = daily.values().stream().mapToInt(List::size).max().orElse(0);
        daily.values().forEach(bands -> bands.addAll(Collections.nCopies(days - bands.size(), UNDEFINED)));
        return daily;
    }

    private static Band band(NamedColumns table, Sheet.Row row) {
        return new Band(
                table.numberOrNaN(row, "mean"),
                table.numberOrNaN(row, "median"),
                table.numberOrNaN(row, "lower"),
                table.numberOrNaN(row, "upper"),
                table.numberOrNaN(row, "q25"),
                table.numberOrNaN(row, "q75"));
    }
}
