package org.exitwave.scenarios.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exitwave.calibration.agents.AgentMeasures;
import org.exitwave.calibration.inference.distributions.Streams;
import org.exitwave.calibration.results.Measure;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.calibration.tables.Table;
import org.exitwave.calibration.town.TownMeasures;
import org.exitwave.scenarios.data.Messages;
import org.exitwave.scenarios.study.Search;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Spelling;

/** What a search refuses before it starts, and what it warns of. */
final class SearchChecks {
    private SearchChecks() {}

    static List<String> named(Search search) {
        return Stream.concat(
                        search.weights().keySet().stream(),
                        search.subjectTo().stream().map(Search.Limit::measure))
                .toList();
    }

    static void checkSomePlanIsValid(Levers levers, long seed) {
        List<BadInputException> refusals = new ArrayList<>();
        for (double[] point : Evolution.latinHypercube(levers.paths().size(), 50, Streams.SEARCH.of(seed, 1))) {
            try {
                levers.study(levers.values(point));
                return;
            } catch (BadInputException e) {
                refusals.add(e);
            }
        }
        throw new BadInputException(
                "search.levers", "give no valid plan: " + refusals.get(0).getMessage());
    }

    static void checkMeasures(Search search, Projection baseline, Supplier<Projection> searched, Messages messages) {
        Set<String> inBaseline = baseline.figures().keySet();
        Set<String> known = inBaseline.containsAll(named(search))
                ? inBaseline
                : searched.get().figures().keySet();
        named(search)
                .forEach(measure -> Check.that(
                        known.contains(measure),
                        "search",
                        "'" + measure + "' is not a figure of this study's summary.csv. "
                                + Spelling.suggest(measure, known)));
        named(search)
                .forEach(measure -> Check.that(
                        !inBaseline.contains(measure)
                                || !Double.isNaN(baseline.figure(measure).mean()),
                        "search",
                        measure + " cannot be known, since hardly anyone is contagious at the end of any run of '"
                                + baseline.scenario() + "'; raise population.size, or add imports"));
        search.subjectTo().stream()
                .filter(limit -> inBaseline.contains(limit.measure())
                        && Aim.chanceOfKeeping(limit, baseline.draws(limit.measure())) < limit.chance())
                .forEach(limit -> messages.warn("even '" + baseline.scenario() + "' breaks the limit on "
                        + limit.measure()
                        + (limit.measure().equals(AgentMeasures.PEAK_CRITICAL)
                                        && known.contains(TownMeasures.PEAK_AFTER_EXIT)
                                ? ", which counts the first wave too; " + TownMeasures.PEAK_AFTER_EXIT + " does not"
                                : "")));
    }

    /** A plan may buy one freedom with another, which the word "exit" would not lead a reader to expect. */
    static void warnOfTightening(Search search, List<String> burdens, Results checked, Messages messages) {
        Projection best = checked.get(search.scenario());
        burdens.stream()
                .filter(burden -> search.weights().containsKey(burden)
                        && checked.baseline().figures().containsKey(burden)
                        && best.figure(burden).mean()
                                > checked.baseline().figure(burden).mean() + 1)
                .forEach(
                        burden -> messages.warn(
                                "the best plan has more " + burden + " than '"
                                        + checked.baseline().scenario()
                                        + "', so it tightens one restriction to ease another; to rule that out, narrow the levers' ranges"));
    }

    static void warnOfMisses(Table limits, int draws, boolean keptInSearch, Messages messages) {
        String breaches = limits.rows().stream()
                .filter(row -> row.get(4).equals("no"))
                .map(row -> row.get(0) + " is at most " + Table.readable(row.get(1)) + " with a chance of "
                        + Numbers.percent((Double) row.get(3)) + ", not " + Numbers.percent((Double) row.get(2))
                        + (isWithinError((Double) row.get(3), (Double) row.get(2), draws)
                                ? ", which is within the sampling error of " + draws + " draws"
                                : ""))
                .collect(Collectors.joining("; "));
        if (!breaches.isEmpty()) {
            messages.warn(
                    keptInSearch
                            ? "the best plan kept the limits in the search, but not on the draws of its check: "
                                    + breaches + ". Raise search.draws, or ask for a higher chance"
                            : "no plan meets the limits, so the nearest is shown: " + breaches);
        }
    }

    private static boolean isWithinError(double found, double wanted, int draws) {
        return wanted - found < 2 * Math.sqrt(wanted * (1 - wanted) / draws);
    }

    /** Before the fit, so that a slip of the keyboard does not cost minutes. */
    static void checkNames(Search search, List<Measure> measures) {
        named(search)
                .forEach(measure -> Check.that(
                        measures.stream().anyMatch(declared -> declared.covers(measure)),
                        "search",
                        "there is no measure '" + measure + "'. "
                                + Spelling.suggest(
                                        measure,
                                        measures.stream().map(Measure::name).toList())));
    }
}
