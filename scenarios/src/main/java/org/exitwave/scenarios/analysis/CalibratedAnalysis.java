package org.exitwave.scenarios.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.exitwave.calibration.agents.AgentResults;
import org.exitwave.calibration.agents.Calibration;
import org.exitwave.calibration.agents.Calibrator;
import org.exitwave.calibration.agents.Companions;
import org.exitwave.calibration.agents.FatalitySensitivity;
import org.exitwave.calibration.agents.ParameterSpace;
import org.exitwave.calibration.agents.PosteriorRuns;
import org.exitwave.calibration.inference.Fit;
import org.exitwave.calibration.inference.Posterior;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.ResultTables;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.study.AgentStudy;
import org.exitwave.sim.ensemble.Ensemble;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.policy.Rule;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.viz.sections.AgentSections;
import org.exitwave.viz.sections.ScenarioSections;
import org.exitwave.viz.text.Words;

/** From deaths, through the aggregate fits, to a posterior of the agent model, to the cost of each exit. */
final class CalibratedAnalysis {
    /** The fatality ratios at which the answer is worked out again, as multiples of the fitted one. */
    private static final List<Double> FATALITY_FACTORS = List.of(0.25, 0.5, 0.75, 1.0, 1.25, 2.0);

    private CalibratedAnalysis() {}

    static Findings run(AgentStudy given, Bench bench) {
        DeathSeries deaths = bench.deaths(given);
        LocalDate end = bench.end(given.agents().end(), deaths.last(), 4);
        Calibration calibration = Objects.requireNonNull(given.fit());
        long deadline = System.nanoTime()
                + (long) (60e9 * Math.min(1e7, Objects.requireNonNullElse(calibration.minutes(), 1e7)));
        long seed = given.common().seed();
        Calibrator calibrator = new Calibrator(given.agents(), calibration, deaths);
        ParameterSpace space = new ParameterSpace(given.agents().with("end", end), calibration.priors());
        Companions companions =
                new Companions(space.model(space.values(new double[0])), calibration, deaths, seed, bench.threads());
        Fit fit = bench.earlier()
                .map(earlier -> Calibrator.describe(
                        earlier.posterior(), calibration.priors(), earlier.diagnostics(), earlier.doubts()))
                .orElseGet(() -> calibrator.fit(
                        companions.hints(),
                        bench.backend(),
                        given.engine(),
                        seed,
                        () -> System.nanoTime() - deadline > 0,
                        bench.messages()::note));

        AgentStudy study = given.with("end", end);
        study = bench.scope() == Bench.Scope.FIT ? study.with("scenarios", List.of(Scenario.named("fit"))) : study;
        List<Job> jobs = jobs(study, fit.posterior());
        Ensemble ensemble = PosteriorRuns.run(AgentAnalysis.firstFilmed(jobs, bench), bench.showing("Forecasting"));
        Results results = results(study, ensemble, deaths, bench);
        Map<LocalDate, String> markers = AgentAnalysis.markers(study);
        Findings findings = new Findings(repeatable(given, fit), results, Optional.of(fit), Optional.of(deaths))
                .section(() -> ScenarioSections.curves(results, Optional.of(deaths), markers));
        boolean whole = bench.scope().compareTo(Bench.Scope.EVERYTHING) >= 0;
        if (whole) {
            compare(findings, companions.forecast(space.model(fit.posterior().means()), study.scenarios()), deaths);
        }
        companions.warnings().forEach(bench.messages()::warn);
        findings.judged(
                        results.baseline(),
                        deaths.usable(),
                        Words.markers(study.agents().plan().rules().stream().map(Rule::from)))
                .diagnostic("infected_by_data_end", PosteriorRuns.infectedShare(ensemble, deaths.last()));
        if (whole && study.scenarios().size() > 1) {
            varyFatality(findings, study, deaths, bench);
        }
        return AgentAnalysis.describe(findings, study, ensemble, bench);
    }

    static List<Job> jobs(AgentStudy study, Posterior posterior) {
        ParameterSpace space = new ParameterSpace(
                study.agents(), Objects.requireNonNull(study.fit()).priors());
        return new PosteriorRuns(space, posterior, study.common().seed())
                .jobs(study.scenarios(), study.replicates(), study.engine());
    }

    /** A budget in minutes becomes the budget in runs that it allowed. */
    private static AgentStudy repeatable(AgentStudy study, Fit fit) {
        return Objects.requireNonNull(study.fit()).minutes() == null
                ? study
                : study.with("fit.minutes", null).with("fit.runs", Math.round(fit.figure("runs")));
    }

    private static Results results(AgentStudy study, Ensemble ensemble, DeathSeries deaths, Bench bench) {
        DoubleFunction<AgentResults> at = dispersion -> new AgentResults(
                ensemble, AgentAnalysis.reporting(study, deaths.area(), deaths.last(), dispersion, bench));
        List<String> names = study.scenarios().stream().map(Scenario::name).toList();
        return at.apply(PosteriorRuns.dispersion(at.apply(Double.POSITIVE_INFINITY), deaths))
                .results()
                .map(each -> each.with(
                        PosteriorRuns.IMPLIED_R,
                        PosteriorRuns.impliedR(
                                ensemble,
                                names.indexOf(each.scenario()),
                                study.agents().end(),
                                deaths.last())));
    }

    private static void compare(Findings findings, Map<String, Results> others, DeathSeries deaths) {
        if (others.isEmpty()) {
            return;
        }
        Map<String, Results> models = new LinkedHashMap<>(Map.of("agents", findings.results()));
        models.putAll(others);
        findings.table(
                        "models.csv",
                        ResultTables.stacked(
                                List.of("model"),
                                models.entrySet().stream()
                                        .map(each -> Map.entry(
                                                List.of(each.getKey()), ResultTables.summary(each.getValue())))
                                        .toList()))
                .section(() -> AgentSections.sideBySide(models, deaths));
    }

    private static void varyFatality(Findings findings, AgentStudy study, DeathSeries deaths, Bench bench) {
        double fitted = new BigDecimal(findings.results()
                        .baseline()
                        .figure(AgentResults.FATALITY_RATIO)
                        .median())
                .round(new MathContext(2))
                .doubleValue();
        List<FatalitySensitivity> cases = Workers.map(
                bench.threads(),
                FATALITY_FACTORS.size(),
                i -> FatalitySensitivity.at(
                        Math.min(1, fitted * FATALITY_FACTORS.get(i)),
                        study.agents(),
                        Objects.requireNonNull(study.fit()),
                        deaths,
                        study.scenarios()));
        List<String> names = study.scenarios().stream().map(Scenario::name).toList();
        Table table = Table.of("fatality_ratio", "infected_share", "mean_squared_miss", "scenario", "excess_deaths");
        cases.forEach(each -> IntStream.range(0, names.size())
                .forEach(i -> table.add(
                        each.fatalityRatio(),
                        each.infectedShare(),
                        each.meanSquaredMiss(),
                        names.get(i),
                        each.excessDeaths().get(i))));
        findings.table("fatality.csv", table).section(() -> AgentSections.fatality(cases, names));
    }
}
