package org.exitwave.scenarios.analysis;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.exitwave.calibration.inference.Fit;
import org.exitwave.calibration.inference.Posterior;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.renewal.CaseProjection;
import org.exitwave.calibration.renewal.Delay;
import org.exitwave.calibration.renewal.RenewalForecast;
import org.exitwave.calibration.renewal.RenewalProblem;
import org.exitwave.calibration.renewal.RenewalScenario;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Results;
import org.exitwave.scenarios.folder.SavedRun;
import org.exitwave.scenarios.study.AgentStudy;
import org.exitwave.scenarios.study.RenewalStudy;
import org.exitwave.sim.input.Check;
import org.exitwave.viz.page.Line;
import org.exitwave.viz.sections.ScenarioSections;
import org.exitwave.viz.text.Words;

/** Fits the renewal model and runs its scenarios, or projects from cases. */
final class RenewalAnalysis {
    private static final int FIT_DRAWS = 500;

    /** Two months with one R is more than any epidemic allows. */
    private static final int LONGEST_STEADY_DAYS = 60;

    private RenewalAnalysis() {}

    static Findings run(RenewalStudy given, Bench bench) {
        String cases = given.common().data().cases();
        if (cases != null) {
            Check.that(
                    given.common().data().deaths() == null,
                    "data.deaths",
                    "is not used by a projection from cases; remove it, or remove data.cases to fit the deaths");
            return project(given, bench.series(cases, given.common().data(), true), bench);
        }
        DeathSeries deaths = bench.deaths(given);
        Optional<SavedRun> source = Optional.ofNullable(given.common().data().deaths())
                .filter(name -> given.delaysFromRun() && bench.earlier().isEmpty())
                .flatMap(bench.data()::run)
                .filter(run -> run.record().study() instanceof AgentStudy);
        RenewalStudy study =
                source.map(run -> withDelaysOf(run, given, bench.messages())).orElse(given);
        LocalDate end = bench.end(study.end(), deaths.last(), 4);
        RenewalProblem problem = new RenewalProblem(study.renewal(), deaths);
        warnOfStaleDates(study, problem, bench);
        Posterior posterior = bench.posterior(
                problem.names(), () -> problem.sample(study.common().seed(), bench.threads()));
        RenewalForecast forecast = new RenewalForecast(
                problem, posterior, deaths.area(), study.common().seed(), bench.threads());
        Results fitted = forecast.run(List.of(RenewalScenario.asFitted("fit")), deaths.last(), FIT_DRAWS);
        Results results = bench.scope() == Bench.Scope.FIT
                ? fitted
                : forecast.run(study.datedScenarios(), end, study.replicates());

        double fittedInfections = fitted.baseline().figure(Measures.INFECTIONS).median();
        if (study.renewal().population() == null
                && results.overall().stream()
                        .anyMatch(each -> each.figure(Measures.INFECTIONS).upper() > 10 * fittedInfections)) {
            bench.messages()
                    .warn(
                            "a forecast reaches ten times the infections so far, and nothing limits it; give --population, so that the susceptible run out");
        }
        Map<LocalDate, String> changes = Words.markers(problem.changePoints().stream()
                .filter(day -> problem.changePoints().size() <= 30));
        Map<LocalDate, String> markers = Words.markers(Stream.concat(
                changes.keySet().stream(), study.datedScenarios().stream().flatMap(each -> each.from().stream())));
        Findings findings = new Findings(
                        study,
                        results,
                        Optional.of(Fit.ofChains(posterior, problem.priorsByName(), bench.threads())),
                        Optional.of(deaths))
                .section(() -> ScenarioSections.curves(
                        results,
                        Optional.of(deaths),
                        markers,
                        source.stream()
                                .map(run -> Line.of(
                                                "True Rt of the agents",
                                                Line.Style.DASHED,
                                                Line.INK,
                                                run.projections().get(0),
                                                Measures.RT)
                                        .between(problem.firstDay(), deaths.last()))
                                .toArray(Line[]::new)))
                .judged(fitted.baseline(), problem.observed(), changes);
        findings.loo(forecast.loo());
        return findings;
    }

    private static RenewalStudy withDelaysOf(SavedRun run, RenewalStudy study, Messages messages) {
        messages.note(
                "took the generation interval, the delay to death and the fatality ratio from that agent run (delaysFromRun)");
        return study.with(Map.of(
                "generationInterval", Delay.of(run.delay("generation_interval").orElseThrow()),
                "deathDelay", List.of(Delay.of(run.delay("infection_to_death").orElseThrow())),
                "fatalityRatio",
                        run.record()
                                .diagnostics()
                                .getOrDefault("fatality_ratio", study.renewal().fatalityRatio())));
    }

    private static void warnOfStaleDates(RenewalStudy study, RenewalProblem problem, Bench bench) {
        LocalDate steadyFrom = problem.changePoints().stream().reduce(problem.firstDay(), (earlier, later) -> later);
        LocalDate stale = problem.lastDay().minusDays(LONGEST_STEADY_DAYS);
        if (steadyFrom.isBefore(stale)) {
            bench.messages()
                    .warn(
                            "R is held constant from " + steadyFrom + " to " + problem.lastDay()
                                    + ", which is unlikely to fit; add changePoints, or use the study renewal-waves, in which R changes weekly");
        }
        if (bench.scope() != Bench.Scope.FIT
                && study.datedScenarios().stream()
                        .flatMap(each -> each.from().stream())
                        .anyMatch(day -> day.isBefore(stale))) {
            bench.messages()
                    .warn("the scenarios set R months before the data end on " + problem.lastDay()
                            + ", so they rewrite history; move the 'easing' dates");
        }
    }

    private static Findings project(RenewalStudy study, DeathSeries cases, Bench bench) {
        Check.that(bench.scope() != Bench.Scope.FIT, "", "a projection from cases fits nothing; use 'exitwave run'");
        Results results = CaseProjection.run(
                study.renewal(),
                cases,
                study.datedScenarios(),
                bench.end(study.end(), cases.last(), 4),
                study.common().seed());
        return new Findings(study, results, Optional.empty(), Optional.empty())
                .section(() -> ScenarioSections.curves(results, Optional.empty(), Map.of(cases.last(), "cases end")));
    }
}
