package org.exitwave.scenarios.analysis;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.exitwave.calibration.inference.Fit;
import org.exitwave.calibration.inference.Posterior;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.regional.RegionalChecks;
import org.exitwave.calibration.regional.RegionalForecast;
import org.exitwave.calibration.regional.RegionalInputs;
import org.exitwave.calibration.regional.RegionalProblem;
import org.exitwave.calibration.regional.RegionalReader;
import org.exitwave.calibration.regional.RegionalSampler;
import org.exitwave.calibration.regional.RegionalScenario;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.study.RegionalStudy;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.viz.sections.FitSections;
import org.exitwave.viz.sections.RegionalSections;
import org.exitwave.viz.sections.ScenarioSections;
import org.exitwave.viz.text.Words;

/** Fits the regional model and runs its scenarios. */
final class RegionalAnalysis {
    private RegionalAnalysis() {}

    static Findings run(RegionalStudy study, Bench bench) {
        RegionalInputs inputs = inputs(study, bench);
        LocalDate until = until(study, inputs, bench.messages());
        RegionalProblem problem = new RegionalProblem(study.regional(), inputs, until);
        long seed = study.common().seed();
        DoubleConsumer progress = share -> bench.messages().progress("Sampling", share);
        Posterior posterior = bench.posterior(
                problem.names(),
                () -> study.startFrom() == null
                        ? RegionalSampler.fit(problem, seed, bench.threads(), progress)
                        : RegionalSampler.refit(
                                problem, bench.data().posterior(study.startFrom()), seed, bench.threads(), progress));
        Fit fit = Fit.ofChains(posterior, problem.priorsByName(), bench.threads());
        List<RegionalScenario> scenarios =
                bench.scope() == Bench.Scope.FIT ? List.of(RegionalScenario.asFitted("fit")) : study.scenarios();
        Results results = new RegionalForecast(problem, posterior, seed, bench.threads())
                .run(scenarios, bench.end(study.end(), until, 3), study.replicates());

        Stream<LocalDate> steps =
                scenarios.stream().flatMap(each -> each.steps().stream()).map(RegionalScenario.Step::from);
        Map<LocalDate, String> markers = Words.markers(Stream.concat(problem.phases().stream(), steps));
        Table growthByPhase = RegionalChecks.growthByPhase(problem);
        Map<String, Integer> settling = RegionalChecks.settlingDays(problem, posterior);
        Findings findings = new Findings(study, results, Optional.of(fit), Optional.empty())
                .table("growth_by_phase.csv", growthByPhase)
                .section(() -> ScenarioSections.curves(results, Optional.empty(), markers))
                .section(() -> RegionalSections.growth(results, inputs.regions(), problem.phases(), until));
        settling.forEach((output, days) -> findings.diagnostic("settling_days_" + output, days));
        for (RegionalInputs.Region region : inputs.regions()) {
            RegionalChecks.deaths(results.get(scenarios.get(0).name(), region.name()), region, until)
                    .ifPresent(deaths -> findings.diagnostic(
                            "deaths_fitted_over_observed[" + region.name() + "]",
                            deaths.modelTotal() / deaths.observedTotal()));
            findings.section(() ->
                    RegionalSections.region(results, region, study.regional().streams(), until));
        }
        return findings.section(() -> RegionalSections.checks(inputs.regions(), until, settling, growthByPhase))
                .section(() -> FitSections.parameters(fit));
    }

    static RegionalInputs inputs(RegionalStudy study, Bench bench) {
        return RegionalReader.read(study.regional(), bench.data()::table);
    }

    private static LocalDate until(RegionalStudy study, RegionalInputs inputs, Messages messages) {
        Optional<LocalDate> wanted = Optional.ofNullable(study.common().data().until());
        Optional<LocalDate> last = inputs.regions().stream()
                .flatMap(region -> region.series().values().stream())
                .map(DeathSeries::last)
                .max(Comparator.naturalOrder());
        if (wanted.isPresent() && last.filter(wanted.orElseThrow()::isAfter).isPresent()) {
            messages.warn("the observations end on " + last.orElseThrow() + ", before the " + wanted.orElseThrow()
                    + " asked for");
            return last.orElseThrow();
        }
        return wanted.or(() -> last)
                .orElseThrow(() -> new BadInputException("data.until", "is missing; give the last day of data"));
    }
}
