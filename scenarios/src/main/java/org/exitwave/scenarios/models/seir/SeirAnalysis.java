package org.exitwave.scenarios.models.seir;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.exitwave.calibration.growth.GrowthFit;
import org.exitwave.calibration.inference.Fit;
import org.exitwave.calibration.inference.Posterior;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.seir.SeirForecast;
import org.exitwave.calibration.seir.SeirModel;
import org.exitwave.calibration.seir.SeirProblem;
import org.exitwave.calibration.seir.SeirScenario;
import org.exitwave.scenarios.folder.SavedRun;
import org.exitwave.scenarios.model.CommonSections;
import org.exitwave.scenarios.model.Findings;
import org.exitwave.scenarios.model.Model;
import org.exitwave.scenarios.model.RunContext;
import org.exitwave.viz.page.Section;
import org.exitwave.viz.sections.ScenarioSections;
import org.exitwave.viz.sections.SeirSections;
import org.exitwave.viz.text.ScenarioWords;
import org.exitwave.viz.text.Words;

/** Fits the SEIR model and runs its scenarios. */
public final class SeirAnalysis implements Model<SeirStudy> {
    @Override
    public String name() {
        return "seir";
    }

    @Override
    public Class<SeirStudy> studyType() {
        return SeirStudy.class;
    }

    @Override
    public List<String> measures() {
        return Measures.usualAnd("active severe critical initial_exposed peak_severe peak_critical ever_* cost_of_delay"
                + " deaths_at_mean active_at_mean initial_exposed_at_mean peak_severe_at_mean peak_critical_at_mean");
    }

    @Override
    public Fitted fit(SeirStudy study, RunContext context) {
        DeathSeries deaths = context.deaths(study);
        long seed = study.common().seed();
        SeirProblem problem = new SeirProblem(study.seir(), deaths);
        Posterior posterior =
                context.posterior(problem.names(), () -> problem.sample(seed, context.threads(), context.chains()));
        return () -> scenarios(study, deaths, problem, posterior, context);
    }

    private static Findings scenarios(
            SeirStudy study, DeathSeries deaths, SeirProblem problem, Posterior posterior, RunContext context) {
        long seed = study.common().seed();
        List<SeirScenario> scenarios =
                context.scope() == RunContext.Scope.FIT ? List.of(SeirScenario.lockdownHeld("fit")) : study.scenarios();
        LocalDate end = context.end(study.end(), deaths.last(), 4);
        scenarios.forEach(each -> context.warnOfLateChange(
                each.name(), each.firstChange(study.seir()).stream(), Objects.requireNonNullElse(each.end(), end)));
        Results results =
                new SeirForecast(problem, posterior).run(scenarios, end, study.replicates(), seed, context.threads());
        GrowthFit growth = problem.growth();

        return Findings.of(
                        study,
                        results,
                        Optional.of(Fit.ofChains(posterior, problem.priorsByName(), context.threads())),
                        Optional.of(deaths))
                .withDiagnostic("growth_rate", growth.rate())
                .withDiagnostic("growth_rate_se", growth.standardError())
                .withDiagnostic("growth_r_squared", growth.rSquared())
                .judged(results.baseline(), deaths.usable());
    }

    @Override
    public List<Section> sections(SeirStudy study, SavedRun run) {
        Results results = run.results();
        Map<LocalDate, String> markers =
                Words.markers(study.seir().lockdown().stream().map(SeirModel.Knot::date));
        ToDoubleFunction<String> figure = name -> run.record().diagnostics().getOrDefault(name, Double.NaN);
        GrowthFit growth = new GrowthFit(
                figure.applyAsDouble("growth_rate"),
                figure.applyAsDouble("growth_rate_se"),
                figure.applyAsDouble("growth_r_squared"),
                0);
        return Stream.concat(
                        Stream.of(
                                ScenarioSections.curves(results, run.data(), markers),
                                SeirSections.illness(results, markers),
                                SeirSections.growth(growth, study.seir().growth())),
                        CommonSections.fit(run, results.baseline(), markers))
                .toList();
    }

    @Override
    public Map<String, List<String>> describe(SeirStudy study) {
        return ScenarioWords.byName(study.scenarios(), ScenarioWords::of);
    }

    @Override
    public String question() {
        return "What would an earlier lockdown have saved?";
    }
}
