package org.exitwave.scenarios.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.exitwave.calibration.mortality.Count;
import org.exitwave.calibration.mortality.Reading;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.scoring.Agreement;
import org.exitwave.calibration.scoring.Score;
import org.exitwave.calibration.tables.Names;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.folder.SavedRun;
import org.exitwave.scenarios.study.Common;
import org.exitwave.sim.input.Check;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code score}. */
@Command(name = "score", description = "Score a run's forecasts against later deaths, and rank its scenarios.")
final class ScoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A result folder.")
    Path folder = Path.of("");

    @Option(
            names = "--deaths",
            required = true,
            paramLabel = "SOURCE",
            description = "The later deaths: a file or a catalogue name.")
    String deaths = "";

    @Option(names = "--csv", description = "Print CSV instead of aligned columns.")
    boolean csv;

    @Mixin
    DataOptions options = new DataOptions();

    private final Main main;

    ScoreCommand(Main main) {
        this.main = main;
    }

    private record Scored(String scenario, Agreement daily, Score weekly) {}

    @Override
    public Integer call() throws IOException {
        Common.Data wanted = options.data();
        SavedRun run = SavedRun.open(folder);
        List<Projection> projections =
                inArea(run.results().projections(), wanted.selection().area());
        Projection baseline = projections.get(0);
        Check.that(
                !run.weekly(baseline).isEmpty(),
                "",
                folder
                        + " forecasts no whole week beyond its data; score a folder from 'exitwave run' with a later 'end'");
        String area = wanted.selection().area() == null && !baseline.area().equals("all")
                ? baseline.area()
                : wanted.selection().area();
        Reading whole = options.access(main, Optional.empty(), List.of())
                .read(deaths, wanted.selection().with("area", area), false);
        // Scenarios are ranked on the days that they all cover, since errors differ from week to week.
        LocalDate reference = run.weekly(baseline).get(0).reference();
        List<LocalDate> ends = projections.stream()
                .map(Projection::lastDay)
                .filter(reference::isBefore)
                .distinct()
                .toList();
        LocalDate lastForecast = Collections.min(ends);
        if (ends.size() > 1) {
            main.terminal().note("The scenarios end on different days, so all are scored to " + lastForecast + ".");
        }
        Reading reading = whole.until(Collections.min(List.of(
                lastForecast,
                Objects.requireNonNullElse(wanted.until(), whole.series().last()))));
        reading.warnings().forEach(main.terminal()::warn);
        List<Count> later = reading.series().usable().stream()
                .filter(count -> count.first().isAfter(reference))
                .toList();
        List<Scored> ranked = projections.stream()
                .map(each -> new Scored(
                        each.scenario(), Agreement.of(each, later), Score.of(run.weekly(each), reading.series())))
                .filter(each -> each.daily.counts() > 0)
                .sorted(Comparator.comparingDouble(each -> each.daily.rmse()))
                .toList();
        Check.that(
                !ranked.isEmpty(),
                "",
                deaths + " has no deaths from " + reference.plusDays(1) + " to " + baseline.lastDay()
                        + ", the days forecast; give a later release");
        Table table = Table.of("rank", "scenario", "rmse", "wis", "coverage_50", "coverage_95", "weeks");
        ranked.forEach(each -> table.add(
                table.rows().size() + 1,
                each.scenario,
                each.daily.rmse(),
                each.weekly.wis(),
                each.weekly.coverage50(),
                each.weekly.coverage95(),
                each.weekly.weeks()));
        main.terminal()
                .note("Scored after " + reference
                        + ". rmse is in deaths a day; wis and coverage are of weekly totals, with reporting noise.");
        if (ranked.get(0).weekly.weeks() == 0) {
            main.terminal()
                    .note("No forecast week, each ending on a "
                            + reference.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.UK)
                            + ", is covered whole by these deaths, so only rmse is given.");
        }
        if (csv) {
            table.writeCsv(main.out());
        } else {
            main.out().print(table.aligned());
        }
        return 0;
    }

    /** A run of several areas is scored in the one named, or else as a whole. */
    private List<Projection> inArea(List<Projection> all, @Nullable String area) {
        List<String> areas = all.stream().map(Projection::area).distinct().toList();
        Optional<String> named = areas.stream()
                .filter(each -> area != null && Names.areaKey(each).equals(Names.areaKey(area)))
                .findFirst();
        if (area != null && named.isEmpty() && !areas.equals(List.of("all"))) {
            main.terminal()
                    .warn("the run has no area '" + area + "', so its forecast for " + areas.get(0)
                            + " is scored against those deaths");
        }
        return all.stream()
                .filter(each -> each.area().equals(named.orElse(areas.get(0))))
                .toList();
    }
}
