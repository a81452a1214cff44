package org.exitwave.scenarios.models.town;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.tables.Table;
import org.exitwave.calibration.town.TownCalibrator;
import org.exitwave.scenarios.folder.SavedRun;
import org.exitwave.scenarios.model.BacktestScores;
import org.exitwave.scenarios.model.CommonSections;
import org.exitwave.scenarios.model.Model;
import org.exitwave.scenarios.model.RecoveryCheck;
import org.exitwave.scenarios.model.RunContext;
import org.exitwave.scenarios.model.Viewer;
import org.exitwave.sim.policy.Rule;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.viz.page.Block;
import org.exitwave.viz.page.Section;
import org.exitwave.viz.replay.ReplaySection;
import org.exitwave.viz.sections.AgentSections;
import org.exitwave.viz.sections.ScenarioSections;
import org.exitwave.viz.sections.TownSections;
import org.exitwave.viz.text.ScenarioWords;
import org.exitwave.viz.text.Words;

/** An ensemble of the town at the study's own values, or else its calibration. */
public final class TownAnalysis implements Model<TownStudy> {
    @Override
    public String name() {
        return "town";
    }

    @Override
    public Class<TownStudy> studyType() {
        return TownStudy.class;
    }

    @Override
    public List<String> measures() {
        return Measures.usualAnd(
                "second_wave days_triggered days_in_lockdown restriction_days fatality_ratio peak_critical days_over_capacity peak_critical_over_capacity"
                        + " peak_critical_after_exit over_capacity_after_exit deaths_age_* deaths_care_homes deaths_after_data infections_* admissions critical contact_share case_rt"
                        + " school_days_lost work_days_lost outing_days_lost school_days_won work_days_won outing_days_won school_attendance work_attendance outing_attendance isolation_days positive_tests contacts_traced vaccinated deaths_of_infected final_rt");
    }

    @Override
    public Fitted fit(TownStudy given, RunContext context) {
        TownStudy study = TownInputs.read(given, context);
        TownRuns runs = new TownRuns(study, context);
        return study.isCalibrated() ? runs.calibrated(Objects.requireNonNull(study.fit())) : runs.plain();
    }

    @Override
    public Map<String, Table> backtest(TownStudy given, RunContext context) {
        Map<String, Table> tables = new LinkedHashMap<>();
        if (given.backtest() != null) {
            tables.putAll(BacktestScores.ofDeaths(
                    this, given, given.backtest(), context, cut -> Hindsight.removed(given, cut)));
        }
        if (given.recoveryEpidemics() > 0) {
            TownModel model = TownInputs.read(given, context).model();
            tables.putAll(RecoveryCheck.run(
                    given.recoveryEpidemics(),
                    epidemic -> TownCalibrator.recover(
                            model,
                            Objects.requireNonNull(given.fit()),
                            epidemic,
                            given.common().seed(),
                            context.backend()),
                    context.messages()));
        }
        return tables;
    }

    @Override
    public List<Section> sections(TownStudy study, SavedRun run) {
        Results results = run.results();
        Map<LocalDate, String> markers = Words.markers(study.scenarios().stream()
                .flatMap(scenario -> scenario.plan().rules().stream())
                .map(Rule::from));
        List<Section> sections = new ArrayList<>(List.of(ScenarioSections.curves(results, run.data(), markers)));
        LocalDate exitFrom = Optional.ofNullable(study.exitFrom())
                .or(() -> run.fit()
                        .flatMap(fit -> run.data())
                        .map(deaths -> deaths.last().plusDays(1)))
                .orElse(study.town().start());
        sections.add(TownSections.whereAndWho(results, exitFrom, markers));
        run.replay().map(ReplaySection::of).ifPresent(sections::add);
        run.fit()
                .ifPresent(
                        fit -> sections.add(TownSections.restsOn(fit, study.scenarios(), run.table(TownRuns.TARGETS))));
        run.columns(Checks.FILE, "check").ifPresent(checks -> sections.add(TownSections.checks(results, checks)));
        CommonSections.sideBySide(
                        run, "The renewal model takes the town's generation interval and each exit's change of R")
                .map(section -> section.plus(
                        TownSections.gap(run.stackedResults(SavedRun.MODELS, SavedRun.MODELS_DAILY, "model")).stream()
                                .toArray(Block[]::new)))
                .ifPresent(sections::add);
        CommonSections.fit(run, results.baseline(), Map.of()).forEach(sections::add);
        sections.add(AgentSections.burdens(results, study.criticalCapacity(), markers));
        return sections;
    }

    @Override
    public String keyFor(String option, String usualKey) {
        return option.equals("--population") ? "scale.population" : usualKey;
    }

    @Override
    public int distinctDraws(TownStudy study) {
        return study.isCalibrated() ? Objects.requireNonNull(study.fit()).members() : Integer.MAX_VALUE;
    }

    @Override
    public Map<String, List<String>> describe(TownStudy study) {
        return ScenarioWords.ofAgents(study.town().plan(), study.scenarios());
    }

    @Override
    public Optional<Viewer> viewer(TownStudy given, RunContext context) {
        TownStudy study = TownInputs.read(given, context);
        return Optional.of(new TownViewer(study, new TownRuns(study, context).central()));
    }

    @Override
    public String question() {
        return "What does it cost to open schools, offices or shops, and what is the best way out?";
    }
}
