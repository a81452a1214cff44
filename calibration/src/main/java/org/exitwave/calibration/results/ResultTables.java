package org.exitwave.calibration.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exitwave.calibration.tables.Table;

/** The layouts of {@code summary.csv}, {@code daily.csv} and the hubverse forecast. */
public final class ResultTables {
    private ResultTables() {}

    public static Table summary(Results results) {
        Table table = new Table(ResultReader.SUMMARY_COLUMNS, new ArrayList<>());
        for (Projection each : results.projections()) {
            for (String measure : each.figures().keySet()) {
                Band band = each.figure(measure);
                if (!Double.isNaN(band.mean())) {
                    table.add(
                            each.scenario(),
                            each.area(),
                            measure,
                            band.mean(),
                            band.median(),
                            band.lower(),
                            band.upper());
                }
            }
        }
        return table;
    }

    /** A day on which a measure is undefined in every draw, such as Rt with nobody contagious, has no row. */
    public static Table daily(Results results) {
        Table table = new Table(ResultReader.DAILY_COLUMNS, new ArrayList<>());
        for (Projection each : results.projections()) {
            for (int day = 0; day < each.bands(Measures.DEATHS).size(); day++) {
                String date = each.firstDay().plusDays(day).toString();
                for (Map.Entry<String, List<Band>> measure : each.daily().entrySet()) {
                    Band band = measure.getValue().get(day);
                    if (!Double.isNaN(band.mean())) {
                        table.add(
                                each.scenario(),
                                each.area(),
                                date,
                                measure.getKey(),
                                band.mean(),
                                band.median(),
                                band.lower(),
                                band.upper(),
                                band.q25(),
                                band.q75());
                    }
                }
            }
        }
        return table;
    }

    /** Tables of one layout as one tidy table, each row led by the labels of the table that it came from. */
    public static Table stacked(List<String> labelNames, List<Map.Entry<List<String>, Table>> tables) {
        Table stack = new Table(
                Stream.concat(labelNames.stream(), tables.get(0).getValue().header().stream())
                        .toList(),
                new ArrayList<>());
        tables.forEach(each -> each.getValue()
                .rows()
                .forEach(row -> stack.add(
                        Stream.concat(each.getKey().stream(), row.stream()).toArray())));
        return stack;
    }

    /** The same, with one label for each. */
    public static <T> Table stacked(String labelName, Map<String, T> byLabel, Function<T, Table> table) {
        return stacked(
                List.of(labelName),
                byLabel.entrySet().stream()
                        .map(each -> Map.entry(List.of(each.getKey()), table.apply(each.getValue())))
                        .toList());
    }

    public static Table forecast(Results results, String scenario) {
        Table table = Table.of(
                "reference_date",
                "target",
                "horizon",
                "target_end_date",
                "location",
                "output_type",
                "output_type_id",
                "value");
        for (Projection each : results.projections()) {
            for (WeeklyForecast week : each.scenario().equals(scenario) ? each.weekly() : List.<WeeklyForecast>of()) {
                for (double level : WeeklyForecast.LEVELS) {
                    table.add(
                            week.reference(),
                            "wk inc death",
                            week.horizon(),
                            week.lastDay(),
                            each.area(),
                            "quantile",
                            level,
                            week.at(level));
                }
            }
        }
        return table;
    }
}
