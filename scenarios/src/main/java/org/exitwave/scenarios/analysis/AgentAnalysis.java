package org.exitwave.scenarios.analysis;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.exitwave.calibration.agents.AgentDelays;
import org.exitwave.calibration.agents.AgentResults;
import org.exitwave.calibration.agents.Reporting;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.folder.SavedRun;
import org.exitwave.scenarios.study.AgentStudy;
import org.exitwave.sim.ensemble.Ensemble;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.model.AgeBand;
import org.exitwave.sim.policy.Rule;
import org.exitwave.viz.replay.Reel;
import org.exitwave.viz.replay.ReplaySection;
import org.exitwave.viz.sections.AgentSections;
import org.exitwave.viz.sections.ScenarioSections;
import org.exitwave.viz.text.Words;

/** An ensemble of the agent model at the study's own values, or else its calibration. */
public final class AgentAnalysis {
    private AgentAnalysis() {}

    static Findings run(AgentStudy given, Bench bench) {
        AgentStudy study = withPopulation(given, bench);
        study.warnings().forEach(bench.messages()::warn);
        if (isCalibrated(study)) {
            return CalibratedAnalysis.run(study, bench);
        }
        Check.that(
                bench.scope() != Bench.Scope.FIT,
                "",
                "this study has no 'fit' to do; use 'exitwave run', or start from 'exitwave new ons-exit'");
        Optional<DeathSeries> deaths = bench.deathsIfAny(study);
        AgentStudy scaled = AgentScale.settled(study, deaths, bench);
        Ensemble ensemble = Ensemble.run(firstFilmed(scaled.jobs(), bench), bench.showing("Simulating"));
        if (ensemble.diedOut() > 0) {
            bench.messages()
                    .warn(ensemble.diedOut() + " of " + study.replicates()
                            + " epidemics died out before the anchor; they are left out of every figure");
        }
        LocalDate reference = deaths.map(DeathSeries::last)
                .orElse(study.agents().firstDatedDay().minusDays(1));
        String area = deaths.map(DeathSeries::area)
                .orElse(Objects.requireNonNullElse(
                        study.common().data().selection().area(), "all"));
        Results results = new AgentResults(
                        ensemble, reporting(scaled, area, reference, Double.POSITIVE_INFINITY, bench))
                .results();
        Findings findings = new Findings(study, results, Optional.empty(), deaths)
                .diagnostic("replicates", study.replicates())
                .diagnostic("died_out", ensemble.diedOut())
                .section(() -> ScenarioSections.curves(results, deaths, markers(study)));
        deaths.ifPresent(series -> findings.section(() -> AgentSections.shiftedDeaths(series, markers(study))));
        return describe(findings, scaled, ensemble, bench);
    }

    /** A study that only tests recovery has a fit but no deaths. */
    private static boolean isCalibrated(AgentStudy study) {
        return study.fit() != null && (study.common().data().deaths() != null || study.recoveryEpidemics() == 0);
    }

    /** The jobs whose agents a viewer would see: the study's own, or a calibration's accepted runs. */
    public static List<Job> jobs(AgentStudy given, Bench bench) {
        AgentStudy study = withPopulation(given, bench);
        if (isCalibrated(study)) {
            Check.that(
                    bench.earlier().isPresent(),
                    "",
                    "this study is calibrated; run it first, then view it with --fit and its result folder");
            return CalibratedAnalysis.jobs(study, bench.earlier().orElseThrow().posterior());
        }
        return AgentScale.settled(study, bench.deathsIfAny(study), bench).jobs();
    }

    private static AgentStudy withPopulation(AgentStudy study, Bench bench) {
        String source = study.common().data().population();
        if (source == null) {
            return study;
        }
        List<AgeBand> bands = PopulationTable.read(bench.data().table(source, "age"));
        try {
            return study.with("population.ages", bands).with("data.population", null);
        } catch (BadInputException e) {
            throw new BadInputException(source + ": " + e.getMessage());
        }
    }

    static Reporting reporting(AgentStudy study, String area, LocalDate reference, double dispersion, Bench bench) {
        return new Reporting(
                area,
                reference,
                dispersion,
                study.lockdownBelow(),
                study.criticalCapacity(),
                study.common().seed(),
                bench.threads());
    }

    static Map<LocalDate, String> markers(AgentStudy study) {
        return Words.markers(study.scenarios().stream()
                .flatMap(scenario -> study.agents().plan().plus(scenario.plan()).rules().stream())
                .map(Rule::from));
    }

    /** Filming the first replicate as it runs spares a large population a second run. */
    static List<Job> firstFilmed(List<Job> jobs, Bench bench) {
        return bench.scope() != Bench.Scope.EVERYTHING_FILMED
                ? jobs
                : Stream.concat(
                                Stream.of(jobs.get(0).filming(Reel.MOST_PEOPLE)),
                                jobs.stream().skip(1))
                        .toList();
    }

    /** Adds what every agent study reports: the replay, the burdens and the model's own delays. */
    static Findings describe(Findings findings, AgentStudy study, Ensemble ensemble, Bench bench) {
        Ensemble.Member first = ensemble.members().get(0);
        double[] generation = AgentDelays.measuredGeneration(ensemble.members().stream()
                .map(member -> member.outcomes().get(0))
                .toList());
        double[] death = AgentDelays.of(first.job().model()).death();
        Table delays = Table.of("days", "generation_interval", "infection_to_death");
        for (int day = 0; day < Math.max(generation.length, death.length); day++) {
            delays.add(day, day < generation.length ? generation[day] : 0.0, day < death.length ? death[day] : 0.0);
        }
        return findings.table(SavedRun.DELAYS, delays)
                .diagnostic("generation_interval_days", AgentDelays.mean(generation))
                .diagnostic("infection_to_death_days", AgentDelays.mean(death))
                .diagnostic(
                        "fatality_ratio",
                        findings.results()
                                .baseline()
                                .figure(AgentResults.FATALITY_RATIO)
                                .mean())
                .section(() -> {
                    boolean filmed = first.job().watchedPeople() > 0;
                    Job job = first.job().filming(Reel.MOST_PEOPLE);
                    return ReplaySection.of(Reel.of(
                            job,
                            filmed
                                    ? first.outcomes()
                                    : bench.backend()
                                            .runAll(List.of(job))
                                            .get(0)
                                            .outcomes()));
                })
                .section(() -> AgentSections.burdens(findings.results(), study.criticalCapacity(), markers(study)));
    }
}
