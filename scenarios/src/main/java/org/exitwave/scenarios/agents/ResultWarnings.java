package org.exitwave.scenarios.agents;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.exitwave.calibration.results.Band;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.results.Results;
import org.exitwave.scenarios.model.RunContext;
import org.exitwave.sim.input.Spelling;
import org.exitwave.sim.policy.Scenario;

/** What an agent model's results show that a reader could miss. */
final class ResultWarnings {
    private static final double NEGLIGIBLE = 1e-3;

    private ResultWarnings() {}

    static List<String> of(AgentStudy study, Results results, RunContext.Scope scope) {
        List<String> warnings = new ArrayList<>();
        if (scope == RunContext.Scope.FIT) {
            return warnings;
        }
        List<String> unknown = names(
                results,
                each -> each.figureDraws().containsKey(Measures.FINAL_RT)
                        && DoubleStream.of(each.draws(Measures.FINAL_RT)).anyMatch(Double::isNaN));
        if (!unknown.isEmpty()) {
            warnings.add(
                    Measures.FINAL_RT + " cannot be known in some runs of " + Spelling.list(unknown)
                            + ", where hardly anyone is contagious in the last week."
                            + " Those runs are left out of it, and count as breaking any limit on it; raise population.size, or add imports");
        }
        double people = study.model().agentCount() * study.model().peoplePerAgent();
        List<String> impossible =
                names(results, each -> each.figure(Measures.DEATHS).upper() > people);
        if (!impossible.isEmpty()) {
            warnings.add(
                    "deaths exceed the population in " + Spelling.list(impossible)
                            + ", since the square scales its deaths from infections and the dead it counts can be infected again; use the town");
        }
        Set<String> acting = study.scenarios().stream()
                .skip(1)
                .filter(each ->
                        each.plan().firstEffect().isBefore(results.baseline().lastDay()))
                .map(Scenario::name)
                .collect(Collectors.toSet());
        List<String> idle =
                names(results, each -> acting.contains(each.scenario()) && isSame(each, results.baseline()));
        if (!idle.isEmpty()) {
            warnings.add(
                    "the keys of " + Spelling.list(idle) + " have no effect: every figure of every run is that of '"
                            + results.baseline().scenario() + "'");
        }
        study.scenarios().stream()
                .map(each -> each.plan().firstEffect())
                .min(Comparator.naturalOrder())
                .filter(exit -> !study.isCalibrated() && isOverBy(results, exit))
                .ifPresent(
                        exit -> warnings.add(
                                "most people have been infected, and the epidemic is over, before any scenario begins on "
                                        + exit
                                        + ", so they hardly differ; add the rules of a lockdown, or run them on a saved fit with --fit"));
        return warnings;
    }

    private static boolean isOverBy(Results results, LocalDate exit) {
        return results.overall().stream().allMatch(scenario -> {
            double all = 0;
            double later = 0;
            List<Band> days = scenario.bands(Measures.INFECTIONS);
            for (int day = 0; day < days.size(); day++) {
                all += days.get(day).mean();
                later += scenario.firstDay().plusDays(day).isBefore(exit)
                        ? 0
                        : days.get(day).mean();
            }
            return !exit.isAfter(scenario.lastDay())
                    && later < NEGLIGIBLE * all
                    && scenario.figure(Measures.ATTACK_RATE).median() > 0.5;
        });
    }

    private static boolean isSame(Projection one, Projection other) {
        return one.daily().keySet().equals(other.daily().keySet())
                && one.figureDraws().entrySet().stream()
                        .allMatch(figure -> figure.getKey().startsWith("excess_")
                                || Arrays.equals(
                                        figure.getValue(), other.figureDraws().get(figure.getKey())));
    }

    private static List<String> names(Results results, Predicate<Projection> test) {
        return results.overall().stream()
                .filter(test)
                .map(each -> "'" + each.scenario() + "'")
                .toList();
    }
}
