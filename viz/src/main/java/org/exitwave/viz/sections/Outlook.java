package org.exitwave.viz.sections;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.calibration.inference.Fit;
import org.exitwave.calibration.results.Band;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.results.WeeklyForecast;
import org.exitwave.calibration.tables.Table;
import org.exitwave.viz.page.Block;
import org.exitwave.viz.page.Section;
import org.exitwave.viz.text.Words;

/**
 * Where an epidemic stands on the last day of its data, and the deaths still to come, which are kept apart from those past.
 *
 * @param weeks the baseline's forecast
 * @param now the words for R at the end of the data; empty if the run has none
 * @param doubted whether the run warns that its fit cannot be trusted
 */
public record Outlook(
        Results results,
        LocalDate dataEnd,
        Optional<String> now,
        List<WeeklyForecast> weeks,
        Optional<Fit> fit,
        boolean doubted) {
    private static final int WEEKS_SHOWN = 4;

    /** Of more scenarios than this, the table of weeks has the baseline and the two extremes. */
    private static final int MOST_ROWS = 4;

    /** Such as "R was 0.83 (95% interval 0.76 to 0.88)". */
    public static String was(String subject, Band ratio) {
        return subject + " was " + Words.ratio(ratio.median())
                + (ratio.lower() == ratio.upper()
                        ? ""
                        : " (95% interval " + Words.ratio(ratio.lower()) + " to " + Words.ratio(ratio.upper()) + ")");
    }

    public String lead() {
        return now.map(words -> words + " on " + Words.date(dataEnd) + ", the last day of data. ")
                        .orElseGet(() -> "The data end on " + Words.date(dataEnd) + ". ")
                + fit.map(each -> verdict(each) + " ").orElse("")
                + toCome(results.baseline());
    }

    private String verdict(Fit judged) {
        if (doubted) {
            return "The fit cannot be trusted yet: see the warning above.";
        }
        return Double.isNaN(judged.figure("max_rhat")) ? "The fit passed its checks." : "The fit converged.";
    }

    private String toCome(Projection baseline) {
        String past = Words.people(meanDeaths(baseline, day -> !day.isAfter(dataEnd)));
        if (!baseline.lastDay().isAfter(dataEnd)) {
            return "The model gives " + past + " deaths up to then, and forecasts no further.";
        }
        String total = Words.people(meanDeaths(baseline, day -> day.isAfter(dataEnd)));
        String whole = " by " + Words.date(baseline.lastDay()) + DecisionSection.caveats(baseline, results)
                + ", on top of the " + past + " that it gives so far.";
        String under = "Under '" + baseline.scenario() + "', the model gives ";
        if (weeks.isEmpty()) {
            return under + "a mean of " + total + " more deaths" + whole;
        }
        WeeklyForecast next = weeks.get(0);
        return under + Words.people(next.at(0.5)) + " deaths " + interval(next) + " in the next week, and a mean of "
                + total + whole;
    }

    private static double meanDeaths(Projection scenario, Predicate<LocalDate> counted) {
        List<Band> days = scenario.bands(Measures.DEATHS);
        return IntStream.range(0, days.size())
                .filter(day -> counted.test(scenario.firstDay().plusDays(day)))
                .mapToDouble(day -> days.get(day).mean())
                .filter(Double::isFinite)
                .sum();
    }

    private static String interval(WeeklyForecast week) {
        return "(" + Words.people(week.at(0.025)) + " to " + Words.people(week.at(0.975)) + ")";
    }

    /** Empty if the run forecast no whole week. */
    public Optional<Section> comingWeeks(Function<Projection, List<WeeklyForecast>> forecasts) {
        List<WeeklyForecast> shown = weeks.stream().limit(WEEKS_SHOWN).toList();
        Table table = Table.of(Stream.concat(
                        Stream.of("Scenario"), shown.stream().map(week -> "Week to " + Words.day(week.lastDay())))
                .toArray(String[]::new));
        Map<String, List<WeeklyForecast>> byName = new HashMap<>();
        results.overall()
                .forEach(each -> byName.put(
                        each.scenario(),
                        forecasts.apply(each).stream().limit(shown.size()).toList()));
        Function<Projection, List<WeeklyForecast>> weeksOf = each -> byName.getOrDefault(each.scenario(), List.of());
        List<Projection> rows = results.overall();
        boolean many = rows.size() > MOST_ROWS;
        if (many) {
            List<Projection> ranked = rows.stream()
                    .skip(1)
                    .sorted(Comparator.comparingDouble(each -> weeksOf.apply(each).stream()
                            .mapToDouble(week -> week.at(0.5))
                            .sum()))
                    .toList();
            rows = List.of(results.baseline(), ranked.get(0), ranked.get(ranked.size() - 1));
        }
        for (Projection each : rows) {
            List<WeeklyForecast> own = weeksOf.apply(each);
            Stream<Object> cells = IntStream.range(0, shown.size())
                    .mapToObj(week -> week < own.size()
                            ? new Block.Noted(Words.people(own.get(week).at(0.5)), interval(own.get(week)))
                            : "-");
            // A wave that is still rising on the last day takes nothing from these weeks.
            boolean runaway = DecisionSection.runaways(results).contains(each.scenario());
            table.add(Stream.concat(
                            Stream.of(new Block.Noted(each.scenario(), "", runaway ? DecisionSection.CAVEAT : "")),
                            cells)
                    .toArray());
        }
        String caption = "Deaths reported in each week: medians with 95% intervals"
                + (many ? ", for the baseline and the lowest and highest of the other scenarios" : "");
        return shown.isEmpty()
                ? Optional.empty()
                : Optional.of(Section.of("The coming weeks", new Block.Grid(caption, table)));
    }
}
