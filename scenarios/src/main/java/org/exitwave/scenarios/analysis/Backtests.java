package org.exitwave.scenarios.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.exitwave.calibration.inference.Fit;
import org.exitwave.calibration.inference.Posterior;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.mortality.Selection;
import org.exitwave.calibration.regional.DataStream;
import org.exitwave.calibration.regional.RegionalForecast;
import org.exitwave.calibration.regional.RegionalInputs;
import org.exitwave.calibration.regional.RegionalProblem;
import org.exitwave.calibration.regional.RegionalSampler;
import org.exitwave.calibration.regional.RegionalScenario;
import org.exitwave.calibration.renewal.RenewalForecast;
import org.exitwave.calibration.renewal.RenewalProblem;
import org.exitwave.calibration.renewal.RenewalScenario;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.results.WeeklyForecast;
import org.exitwave.calibration.scoring.Benchmarks;
import org.exitwave.calibration.scoring.Score;
import org.exitwave.calibration.seir.SeirForecast;
import org.exitwave.calibration.seir.SeirProblem;
import org.exitwave.calibration.seir.SeirScenario;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.study.AgentStudy;
import org.exitwave.scenarios.study.Backtest;
import org.exitwave.scenarios.study.Common;
import org.exitwave.scenarios.study.RegionalStudy;
import org.exitwave.scenarios.study.Study;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.policy.Scenario;

/** Forecasts made from data cut short, scored against what followed. */
final class Backtests {
    private static final int DRAWS = 1000;

    private final Table detail =
            Table.of("cut", "area", "model", "weeks", "wis", "weekly_rmse", "coverage_50", "coverage_95");
    private final Map<String, List<Score>> scores = new LinkedHashMap<>();
    private final Backtest backtest;
    private final Bench bench;

    private Backtests(Backtest backtest, Bench bench) {
        this.backtest = backtest;
        this.bench = bench;
    }

    static void run(Study study, Findings main, Bench bench) {
        if (study instanceof AgentStudy agents && agents.backtest() != null) {
            new Backtests(agents.backtest(), bench).ofAgents(agents).report(main);
        } else if (study instanceof RegionalStudy regional && regional.backtest() != null) {
            new Backtests(regional.backtest(), bench).ofRegions(regional).report(main);
        }
    }

    private Backtests ofAgents(AgentStudy study) {
        Common.Data data = study.common().data();
        long seed = study.common().seed();
        DeathSeries truth = bench.data()
                .read(
                        Objects.requireNonNullElse(backtest.truth(), String.valueOf(data.deaths())),
                        Selection.NOTHING.with("area", data.selection().area()),
                        false)
                .series();
        for (LocalDate cut : backtest.cuts()) {
            bench.messages().note("backtest: data to " + cut);
            LocalDate end = cut.plusWeeks(backtest.weeks());
            Study known = study.changed(
                    Map.of("data.until", cut, "end", end, "scenarios", List.of(Scenario.named("forecast"))));
            Findings agents = Analysis.once(known, bench.inner("backtest to " + cut, Optional.empty()));
            warnOfDoubts(cut, agents.fit().orElseThrow());
            DeathSeries deaths = agents.deaths().orElseThrow();
            Map<String, List<WeeklyForecast>> forecasts = new LinkedHashMap<>(
                    Map.of("agents", agents.results().baseline().weekly()));
            if (backtest.renewal() != null) {
                RenewalProblem problem = new RenewalProblem(backtest.renewal(), deaths);
                RenewalForecast forecast = new RenewalForecast(
                        problem, problem.sample(seed, bench.threads()), deaths.area(), seed, bench.threads());
                forecasts.put(
                        "renewal",
                        forecast.run(List.of(RenewalScenario.asFitted("forecast")), end, DRAWS)
                                .baseline()
                                .weekly());
            }
            if (backtest.seir() != null) {
                SeirProblem problem = new SeirProblem(backtest.seir(), deaths);
                SeirForecast forecast = new SeirForecast(problem, problem.sample(seed, bench.threads()));
                forecasts.put(
                        "seir",
                        forecast.run(List.of(SeirScenario.lockdownHeld("forecast")), end, DRAWS, seed, bench.threads())
                                .baseline()
                                .weekly());
            }
            if (forecasts.size() > 1) {
                forecasts.put("ensemble", Benchmarks.ensemble(List.copyOf(forecasts.values())));
            }
            score(cut, forecasts, deaths, truth);
        }
        return this;
    }

    /** Each cut's fit starts from the one before, as it would have at the time. */
    private Backtests ofRegions(RegionalStudy study) {
        RegionalInputs inputs = RegionalAnalysis.inputs(study, bench);
        long seed = study.common().seed();
        Posterior posterior = null;
        for (LocalDate cut : backtest.cuts()) {
            RegionalProblem problem = new RegionalProblem(study.regional(), inputs, cut);
            DoubleConsumer progress = share -> bench.messages().progress("Backtest to " + cut, share);
            posterior = posterior == null
                    ? RegionalSampler.fit(problem, seed, bench.threads(), progress)
                    : RegionalSampler.refit(problem, posterior, seed, bench.threads(), progress);
            warnOfDoubts(cut, Fit.ofChains(posterior, Map.of(), bench.threads()));
            Results results = new RegionalForecast(problem, posterior, seed, bench.threads())
                    .run(
                            List.of(RegionalScenario.asFitted("forecast")),
                            cut.plusWeeks(backtest.weeks()),
                            study.replicates());
            for (RegionalInputs.Region region : inputs.regions()) {
                DeathSeries truth = region.series().get(DataStream.DEATHS);
                if (truth != null) {
                    score(
                            cut,
                            new LinkedHashMap<>(Map.of(
                                    "regional",
                                    results.get("forecast", region.name()).weekly())),
                            truth.until(cut),
                            truth);
                }
            }
        }
        return this;
    }

    private void warnOfDoubts(LocalDate cut, Fit fit) {
        fit.doubts().ifPresent(doubt -> bench.messages().warn("backtest to " + cut + ": " + doubt));
    }

    private void score(
            LocalDate cut, Map<String, List<WeeklyForecast>> forecasts, DeathSeries known, DeathSeries truth) {
        forecasts.put("no-change", Benchmarks.noChange(known, backtest.weeks()));
        forecasts.forEach((model, weeks) -> {
            Score score = Score.of(weeks, truth);
            Check.that(
                    score.weeks() > 0,
                    "backtest.cuts",
                    "the later deaths have no whole week after " + cut + "; drop that cut, or give backtest.truth");
            detail.add(
                    cut,
                    truth.area(),
                    model,
                    score.weeks(),
                    score.wis(),
                    score.weeklyRmse(),
                    score.coverage50(),
                    score.coverage95());
            scores.computeIfAbsent(model, absent -> new ArrayList<>()).add(score);
        });
    }

    private void report(Findings main) {
        Table ranking = Table.of("model", "weeks", "wis", "weekly_rmse", "coverage_50", "coverage_95");
        scores.entrySet().stream()
                .map(each -> Map.entry(each.getKey(), Score.pooled(each.getValue())))
                .sorted(Comparator.comparingDouble(each -> each.getValue().wis()))
                .forEach(each -> ranking.add(
                        each.getKey(),
                        each.getValue().weeks(),
                        each.getValue().wis(),
                        each.getValue().weeklyRmse(),
                        each.getValue().coverage50(),
                        each.getValue().coverage95()));
        main.table("backtest.csv", detail)
                .show(
                        "backtest_ranking.csv",
                        "Backtest",
                        "Forecasts of weekly deaths from each cut of the data, best first. The weighted interval score (wis) is in deaths a week, and lower is better."
                                + " Honest intervals have coverages near 0.5 and 0.95.",
                        ranking);
    }
}
