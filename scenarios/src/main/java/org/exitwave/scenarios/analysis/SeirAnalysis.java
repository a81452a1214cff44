package org.exitwave.scenarios.analysis;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exitwave.calibration.growth.GrowthFit;
import org.exitwave.calibration.inference.Fit;
import org.exitwave.calibration.inference.Posterior;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.seir.SeirForecast;
import org.exitwave.calibration.seir.SeirModel;
import org.exitwave.calibration.seir.SeirProblem;
import org.exitwave.calibration.seir.SeirScenario;
import org.exitwave.scenarios.study.SeirStudy;
import org.exitwave.viz.sections.ScenarioSections;
import org.exitwave.viz.sections.SeirSections;
import org.exitwave.viz.text.Words;

/** Fits the SEIR model and runs its scenarios. */
final class SeirAnalysis {
    private SeirAnalysis() {}

    static Findings run(SeirStudy study, Bench bench) {
        DeathSeries deaths = bench.deaths(study);
        long seed = study.common().seed();
        SeirProblem problem = new SeirProblem(study.seir(), deaths);
        Posterior posterior = bench.posterior(problem.names(), () -> problem.sample(seed, bench.threads()));
        List<SeirScenario> scenarios =
                bench.scope() == Bench.Scope.FIT ? List.of(SeirScenario.lockdownHeld("fit")) : study.scenarios();
        Results results = new SeirForecast(problem, posterior)
                .run(scenarios, bench.end(study.end(), deaths.last(), 4), study.replicates(), seed, bench.threads());
        GrowthFit growth = problem.growth();
        Map<LocalDate, String> markers =
                Words.markers(study.seir().lockdown().stream().map(SeirModel.Knot::date));
        return new Findings(
                        study,
                        results,
                        Optional.of(Fit.ofChains(posterior, problem.priorsByName(), bench.threads())),
                        Optional.of(deaths))
                .diagnostic("growth_rate", growth.rate())
                .diagnostic("growth_rate_se", growth.standardError())
                .diagnostic("growth_r_squared", growth.rSquared())
                .section(() -> ScenarioSections.curves(results, Optional.of(deaths), markers))
                .section(() -> SeirSections.illness(results, markers))
                .section(() -> SeirSections.growth(growth, study.seir().growth()))
                .judged(results.baseline(), deaths.usable(), markers);
    }
}
