package org.exitwave.scenarios.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exitwave.calibration.inference.Posterior;
import org.exitwave.calibration.mortality.Count;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.Band;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.results.WeeklyForecast;
import org.exitwave.calibration.tables.NamedColumns;
import org.exitwave.calibration.tables.Sheet;
import org.exitwave.calibration.tables.Table;
import org.exitwave.sim.input.Check;

/** A result folder, read back. */
public record SavedRun(Path folder, RunRecord record) {
    public static final String DAILY = "daily.csv";
    public static final String SUMMARY = "summary.csv";
    public static final String DRAWS = "fit/draws.csv";
    public static final String DATA = "data.csv";
    public static final String DELAYS = "delays.csv";

    public static SavedRun open(Path folder) {
        return new SavedRun(folder, RunRecord.read(folder));
    }

    /** The file of a scenario's weekly forecast. Its number keeps it apart from any whose name is spelt alike. */
    public static String forecastFile(int index, String scenario) {
        String plain = scenario.replaceAll("[^A-Za-z0-9.-]+", "_");
        return String.format(
                Locale.ROOT, "forecasts/%02d-%s.csv", index + 1, plain.substring(0, Math.min(plain.length(), 60)));
    }

    public Posterior posterior() {
        Check.that(
                Files.exists(folder.resolve(DRAWS)),
                "",
                folder + " holds no fit; give the folder of a study that fits, or of 'exitwave fit'");
        return Posterior.read(
                folder.resolve(DRAWS),
                record.diagnostics().getOrDefault("divergences", 0.0).intValue());
    }

    /** The layout of {@code data.csv}. Deaths before the first count have a row with no first day. */
    public static Table dataTable(DeathSeries deaths) {
        Table table = Table.of("area", "first_date", "last_date", "count");
        if (deaths.before() != 0) {
            table.add(deaths.area(), "", deaths.first().minusDays(1), deaths.before());
        }
        deaths.counts().forEach(count -> table.add(deaths.area(), count.first(), count.last(), count.value()));
        return table;
    }

    /** The series that the run used, if it used one. */
    public Optional<DeathSeries> data() {
        if (!Files.exists(folder.resolve(DATA))) {
            return Optional.empty();
        }
        NamedColumns table = NamedColumns.read(folder.resolve(DATA), "area", "first_date", "last_date", "count");
        Map<Boolean, List<Sheet.Row>> dated = table.rows().stream()
                .collect(Collectors.partitioningBy(
                        row -> !table.text(row, "first_date").isEmpty()));
        List<Count> counts = dated.getOrDefault(true, List.of()).stream()
                .map(row -> new Count(
                        table.date(row, "first_date"),
                        table.date(row, "last_date"),
                        Math.round(table.numberOrNaN(row, "count"))))
                .toList();
        long before = dated.getOrDefault(false, List.of()).stream()
                .mapToLong(row -> Math.round(table.numberOrNaN(row, "count")))
                .sum();
        return Optional.of(new DeathSeries(
                counts.isEmpty() ? folder.toString() : table.text(table.rows().get(0), "area"), counts, before, false));
    }

    /** A column of {@code delays.csv}, indexed by days since infection; empty unless this was an agent run. */
    public Optional<double[]> delay(String column) {
        return Optional.of(folder.resolve(DELAYS)).filter(Files::exists).map(file -> {
            NamedColumns table = NamedColumns.read(file, "days", column);
            return table.rows().stream()
                    .mapToDouble(row -> table.notNegative(row, column))
                    .toArray();
        });
    }

    /** Every scenario in every area: its daily bands and weekly forecasts, without the draws of its figures. */
    public List<Projection> projections() {
        NamedColumns table = NamedColumns.read(
                folder.resolve(DAILY),
                "scenario",
                "area",
                "date",
                "measure",
                "mean",
                "median",
                "lower",
                "upper",
                "q25",
                "q75");
        Map<List<String>, List<Sheet.Row>> groups = table.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(table.text(row, "scenario"), table.text(row, "area")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<String> scenarios =
                groups.keySet().stream().map(key -> key.get(0)).distinct().toList();
        List<Projection> projections = new ArrayList<>();
        groups.forEach((key, rows) -> {
            LocalDate first = table.date(rows.get(0), "date");
            Map<String, List<Band>> daily = new LinkedHashMap<>();
            for (Sheet.Row row : rows) {
                List<Band> bands = daily.computeIfAbsent(table.text(row, "measure"), absent -> new ArrayList<>());
                bands.addAll(Collections.nCopies(
                        (int) Math.max(0, ChronoUnit.DAYS.between(first, table.date(row, "date")) - bands.size()),
                        Band.of(new double[0])));
                ToDoubleFunction<String> value = column -> table.numberOrNaN(row, column);
                bands.add(new Band(
                        value.applyAsDouble("mean"),
                        value.applyAsDouble("median"),
                        value.applyAsDouble("lower"),
                        value.applyAsDouble("upper"),
                        value.applyAsDouble("q25"),
                        value.applyAsDouble("q75")));
            }
            projections.add(new Projection(
                    key.get(0),
                    key.get(1),
                    first,
                    daily,
                    Map.of(),
                    weekly(forecastFile(scenarios.indexOf(key.get(0)), key.get(0)), key.get(1))));
        });
        return projections;
    }

    private List<WeeklyForecast> weekly(String file, String area) {
        if (!Files.exists(folder.resolve(file))) {
            return List.of();
        }
        NamedColumns table = NamedColumns.read(folder.resolve(file), "reference_date", "horizon", "location", "value");
        List<Sheet.Row> rows = table.rows().stream()
                .filter(row -> table.text(row, "location").equals(area))
                .toList();
        int levels = WeeklyForecast.LEVELS.size();
        return IntStream.range(0, rows.size() / levels)
                .mapToObj(week -> rows.subList(week * levels, (week + 1) * levels))
                .map(week -> new WeeklyForecast(
                        table.date(week.get(0), "reference_date"),
                        (int) table.notNegative(week.get(0), "horizon"),
                        week.stream()
                                .mapToDouble(row -> table.notNegative(row, "value"))
                                .toArray()))
                .toList();
    }
}
