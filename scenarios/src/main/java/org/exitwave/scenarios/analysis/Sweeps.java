package org.exitwave.scenarios.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.calibration.agents.AgentResults;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.results.ResultTables;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.study.Study;
import org.exitwave.scenarios.study.Sweep;
import org.exitwave.sim.ensemble.Ensemble;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Binder;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Spelling;
import org.exitwave.sim.policy.Named;
import org.exitwave.viz.sections.SweepSection;

/** A study at every point of its sweep, checked before any is run. */
record Sweeps(Sweep sweep, List<List<String>> settings, List<Alteration> studies, String scenario) {
    static Optional<Sweeps> of(Study study) {
        return Optional.ofNullable(study.common().sweep()).map(sweep -> {
            try {
                return of(study, sweep);
            } catch (BadInputException e) {
                throw e.under(sweep.grid().isEmpty() ? "sweep.ranges" : "sweep.grid");
            }
        });
    }

    private static Sweeps of(Study study, Sweep sweep) {
        List<String> names = study.scenarios().stream().map(Named::name).toList();
        String scenario = Objects.requireNonNullElse(sweep.scenario(), names.get(names.size() - 1));
        Check.that(
                names.contains(scenario),
                "",
                "there is no scenario '" + scenario + "' to draw. " + Spelling.suggest(scenario, names));
        List<String> keys = sweep.keys();
        List<List<String>> settings = sweep.settings(study.common().seed(), (key, value) -> takes(study, key, value));
        List<Alteration> studies = settings.stream()
                .map(values -> Alteration.of(
                        study,
                        "sweep at " + String.join(", ", values),
                        IntStream.range(0, keys.size()).boxed().collect(Collectors.toMap(keys::get, values::get))))
                .toList();
        return new Sweeps(sweep, settings, studies, scenario);
    }

    private static boolean takes(Study study, String key, String value) {
        try {
            study.changed(key, value);
            return true;
        } catch (BadInputException e) {
            return !String.valueOf(e.getMessage()).contains("whole number");
        }
    }

    /** A fit is done again only if a swept key could change it. */
    void run(Findings main, Bench bench) {
        Optional<EarlierFit> fit =
                main.reusableFit().filter(known -> sweep.keys().stream().allMatch(Study::leavesFitAlone));
        List<Map.Entry<List<String>, Table>> summaries = new ArrayList<>();
        List<SweepSection.Point> points = new ArrayList<>();
        for (int point = 0; point < studies.size(); point++) {
            Optional<Results> survivors = resultsAt(studies.get(point), main, fit, bench);
            if (survivors.isEmpty()) {
                continue;
            }
            Results results = survivors.orElseThrow();
            Projection drawn = results.get(scenario);
            summaries.add(Map.entry(
                    Stream.concat(
                                    Stream.of("" + (point + 1)),
                                    settings.get(point).stream().map(Sweeps::plain))
                            .toList(),
                    ResultTables.summary(results)));
            points.add(new SweepSection.Point(
                    settings.get(point),
                    drawn.figure(Measures.DEATHS).mean(),
                    drawn.figure(AgentResults.RESTRICTION_DAYS).mean()));
            bench.messages().progress("Sweeping", (point + 1.0) / studies.size());
        }
        Check.that(!points.isEmpty(), "sweep", "every epidemic died out at every point; sweep values that spread more");
        main.table(
                        "sweep.csv",
                        ResultTables.stacked(
                                Stream.concat(Stream.of("point"), sweep.keys().stream())
                                        .toList(),
                                summaries))
                .leadingSection(() ->
                        SweepSection.of(scenario, sweep.keys(), !sweep.grid().isEmpty(), points));
        bench.messages().note("swept " + studies.size() + " points into sweep.csv");
    }

    /** Empty where every epidemic dies out, which is a finding and no reason to lose the other points. */
    private static Optional<Results> resultsAt(Alteration point, Findings main, Optional<EarlierFit> fit, Bench bench) {
        try {
            return Optional.of(point.run(main, fit, bench).results());
        } catch (BadInputException e) {
            if (!e.key().equals(Ensemble.ALL_DIED_OUT)) {
                throw new BadInputException(point.label() + ": " + e.getMessage());
            }
            bench.messages()
                    .warn(point.label() + ": every epidemic died out before the anchor, so this point is left out");
            return Optional.empty();
        }
    }

    /** A share typed as 60% is written as 0.6, so that its column is numeric. */
    private static String plain(String value) {
        return value.matches("[\\d.]+ ?%") ? Numbers.text(Binder.scalar(Double.class, value)) : value;
    }
}
