package org.exitwave.viz.sections;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.calibration.agents.AgentMeasures;
import org.exitwave.calibration.decision.Decision;
import org.exitwave.calibration.decision.HealthLoss;
import org.exitwave.calibration.decision.Valuation;
import org.exitwave.calibration.results.Horizon;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.tables.NamedColumns;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.calibration.tables.Sheet;
import org.exitwave.calibration.tables.Table;
import org.exitwave.viz.page.Block;
import org.exitwave.viz.page.Chart;
import org.exitwave.viz.page.Line;
import org.exitwave.viz.text.Words;

/** What stands behind a choice of plan: the chances, the trade-off, and what would be worth learning first. */
public final class ChoiceSections {
    private static final int MOST_IN_MATRIX = 12;
    private static final Map<String, String> NAMES = Map.of(
            Valuation.COST,
            "cost",
            Valuation.QALYS_LOST,
            "QALYs lost",
            Measures.DEATHS_OF_INFECTED,
            "deaths",
            "other_costs",
            "costs other than health",
            AgentMeasures.RESTRICTION_DAYS,
            "days of restriction");

    private ChoiceSections() {}

    private static String name(String measure) {
        return NAMES.getOrDefault(measure, measure.replace('_', ' '));
    }

    private static String first(NamedColumns plans, String column) {
        return plans.text(plans.everyRow().get(0), column);
    }

    private static String interval(NamedColumns table, Sheet.Row row) {
        return "(" + Numbers.percent(table.numberOrNaN(row, "lower")) + " to "
                + Numbers.percent(table.numberOrNaN(row, "upper")) + ")";
    }

    /** From {@code thresholds.csv}, in the first area. */
    public static Table thresholds(Results results, NamedColumns chances) {
        Map<String, Map<String, String>> byScenario = new LinkedHashMap<>();
        for (Sheet.Row row : chances.everyRow()) {
            if (chances.text(row, "area").equals(results.baseline().area())) {
                byScenario
                        .computeIfAbsent(chances.text(row, "scenario"), absent -> new LinkedHashMap<>())
                        .put(
                                "Chance of " + chances.text(row, "measure") + " above "
                                        + chances.text(row, "threshold"),
                                Numbers.percent(chances.numberOrNaN(row, "chance")) + " " + interval(chances, row)
                                        + (Horizon.isStillRising(results.get(chances.text(row, "scenario")))
                                                ? " so far"
                                                : ""));
            }
        }
        Table table = Table.of(Stream.concat(
                        Stream.of("Scenario"),
                        byScenario.values().stream().limit(1).flatMap(cells -> cells.keySet().stream()))
                .toArray(String[]::new));
        byScenario.forEach((scenario, cells) -> table.add(
                Stream.concat(Stream.of(scenario), cells.values().stream()).toArray()));
        return table;
    }

    /** The chance that each plan beats each other, from {@code pairs.csv}; empty if there are too many to read. */
    public static Optional<Block> pairs(NamedColumns plans, Supplier<Optional<NamedColumns>> file) {
        List<String> names = plans.everyRow().stream()
                .map(row -> plans.text(row, "scenario"))
                .toList();
        String criterion = first(plans, "criterion");
        return (names.size() > MOST_IN_MATRIX ? Optional.<NamedColumns>empty() : file.get()).map(pairs -> {
            Map<List<String>, Object> cells = new HashMap<>();
            pairs.everyRow().stream()
                    .filter(row -> pairs.text(row, "measure").equals(criterion)
                            && pairs.text(row, "area").equals(first(pairs, "area")))
                    .forEach(row -> cells.put(
                            List.of(pairs.text(row, "scenario"), pairs.text(row, "other")),
                            pairs.numberOrNaN(row, "chance_equal") == 1
                                    ? "same"
                                    : new Block.Noted(
                                            Numbers.percent(pairs.numberOrNaN(row, "chance")), interval(pairs, row))));
            Table table =
                    Table.of(Stream.concat(Stream.of("Scenario"), names.stream().map(other -> "Below " + other))
                            .toArray(String[]::new));
            names.forEach(own -> table.add(Stream.concat(
                            Stream.of(own), names.stream().map(other -> cells.getOrDefault(List.of(own, other), "-")))
                    .toArray()));
            return new Block.Grid(
                    "The chance that a row is below a column in " + name(criterion)
                            + ", run by run, with the 95% interval of that chance",
                    table);
        });
    }

    /** Harm against burden; empty for a model that counts no burden. */
    public static Stream<Block> frontier(Results results, NamedColumns plans) {
        if (first(plans, "burden").isEmpty()) {
            return Stream.empty();
        }
        String harm = name(first(plans, "harm"));
        String burden = name(first(plans, "burden"));
        Table table = Table.of("Scenario", Words.capital(harm), Words.capital(burden), "Dominated");
        plans.everyRow().stream()
                .sorted(Comparator.comparingDouble(row -> plans.numberOrNaN(row, "mean_burden")))
                .forEach(row -> table.add(
                        ScenarioSections.named(results.get(plans.text(row, "scenario")), results),
                        Words.people(plans.numberOrNaN(row, "mean_harm")),
                        BestPlan.money(plans.numberOrNaN(row, "mean_burden")),
                        plans.text(row, "efficient").equals("yes") ? "no" : "yes"));
        return Stream.of(new Block.Grid("Which plans another beats on both mean " + harm + " and " + burden, table));
    }

    /** The parts of each plan's cost. */
    public static Block parts(BestPlan best) {
        List<String> parts = best.results().baseline().figures().keySet().stream()
                .filter(measure -> measure.startsWith(Valuation.COST + "_"))
                .toList();
        Table table = Table.of(Stream.concat(
                        Stream.of("Scenario"),
                        parts.stream().map(part -> Words.capital(part.substring(Valuation.COST.length() + 1))))
                .toArray(String[]::new));
        best.ranked().stream()
                .map(best::scenario)
                .forEach(each -> table.add(Stream.concat(
                                Stream.of(ScenarioSections.named(each, best.results())),
                                parts.stream()
                                        .map(part ->
                                                BestPlan.money(each.figure(part).mean())))
                        .toArray()));
        return new Block.Grid(best.inCurrency("The parts of the mean cost") + ". What has no price is left out", table);
    }

    /** The cost-effectiveness acceptability curves of the scenarios that are drawn. */
    public static Block acceptability(BestPlan best, List<String> drawn, NamedColumns curves) {
        Map<String, List<Sheet.Row>> byScenario =
                curves.everyRow().stream().collect(Collectors.groupingBy(row -> curves.text(row, "scenario")));
        List<Line> lines = IntStream.range(0, drawn.size())
                .mapToObj(i -> {
                    List<Sheet.Row> rows = byScenario.getOrDefault(drawn.get(i), List.of());
                    Function<String, double[]> column = name -> rows.stream()
                            .mapToDouble(row -> curves.numberOrNaN(row, name))
                            .toArray();
                    return Line.of(drawn.get(i), Line.Style.LINE, i, column.apply("price"), column.apply("chance"));
                })
                .toList();
        return Chart.numeric(
                "The chance that each plan costs least, by the price of a QALY",
                best.inCurrency("Price of a QALY"),
                "Share of runs",
                lines,
                Chart.Option.PERCENT);
    }

    /** From {@code information.csv}. */
    public static Block information(NamedColumns plans, NamedColumns values) {
        Table table = Table.of(
                "What is learnt",
                "Mean " + name(first(plans, "criterion")) + " saved",
                "Above the noise of these runs");
        for (Sheet.Row row : values.everyRow()) {
            double value = values.numberOrNaN(row, "value");
            boolean all = values.text(row, "parameter").equals(Decision.EVERYTHING);
            table.add(
                    all ? "Every parameter, and stochastic variation" : values.text(row, "parameter"),
                    BestPlan.money(value),
                    all ? "-" : value > values.numberOrNaN(row, "noise") ? "yes" : "no");
        }
        return new Block.Grid("The value of learning each uncertain parameter before choosing", table);
    }

    /** How the QALYs were counted. */
    public static Block method(HealthLoss health) {
        return new Block.Paragraph("QALYs are counted from the ages of those who die, by "
                + (health.lifeTable().isEmpty() ? "the UK's life table of 2016-18" : "the study's life table") + " and "
                + (health.quality().isEmpty() ? "the UK's" : "the study's") + " quality of life by age, discounted at "
                + Numbers.percent(health.discountRate()) + " a year, with illness and days in hospital added. "
                + (health.mortalityRatio() == 1 && health.qualityFactor() == 1
                        ? "Those who die are taken to have been as healthy as others of their age, which overstates the loss; health.mortalityRatio changes that."
                        : "Those who die are taken to have had about " + Numbers.readable(health.mortalityRatio())
                                + " times the death rate of their age, and " + Numbers.percent(health.qualityFactor())
                                + " of its quality of life."));
    }
}
