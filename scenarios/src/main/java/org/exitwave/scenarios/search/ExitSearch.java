package org.exitwave.scenarios.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exitwave.calibration.agents.AgentResults;
import org.exitwave.calibration.inference.Streams;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.calibration.tables.Table;
import org.exitwave.calibration.town.TownResults;
import org.exitwave.scenarios.data.Messages;
import org.exitwave.scenarios.folder.SavedRun;
import org.exitwave.scenarios.folder.Source;
import org.exitwave.scenarios.model.Deadline;
import org.exitwave.scenarios.model.EarlierFit;
import org.exitwave.scenarios.model.Findings;
import org.exitwave.scenarios.model.Model;
import org.exitwave.scenarios.model.RunContext;
import org.exitwave.scenarios.models.Models;
import org.exitwave.scenarios.study.Search;
import org.exitwave.scenarios.study.Study;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Binder;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.KeyPath;
import org.exitwave.sim.input.Spelling;

/** Searches a study's levers on some draws, picks among finalists on others, and reports the winner on draws that neither saw. */
public final class ExitSearch {
    public static final String BEST_STUDY = "best.yaml";

    /** Any first draw but 0 makes a fitted square choose from its shuffled draws. */
    private static final int FIRST_DRAW = 1;

    /** The winner's check, and the ordinary study that repeats it. */
    public record Found(Findings findings, Study best) {}

    private ExitSearch() {}

    public static Found run(Study given, RunContext context) {
        Search search = Optional.ofNullable(given.search())
                .orElseThrow(() -> new BadInputException(
                        "this study has no 'search' to do; start from 'exitwave new town-best-exit'"));
        Model<Study> model = Models.of(given);
        Study plain = given.changed("search", null)
                .changed("sweep", null)
                .changed("variants", null)
                .changed("countAllInfected", true);
        Levers typed = new Levers(plain, search);
        checkSomePlanIsValid(typed, given.common().seed());
        checkNames(search, model.measures());
        given.warningsOf(given.idleKeys()).forEach(context.messages()::warn);
        int pool = model.distinctDraws(plain) - FIRST_DRAW;
        int draws = Math.min(search.draws(), pool / 4);
        Check.that(draws >= 2, "fit", "has too few draws to share between a search and its check; enlarge it");

        Study baseline = plain.changed(Map.of(
                "scenarios", plain.scenarios().subList(0, 1), "firstReplicate", FIRST_DRAW, "replicates", draws));
        Findings held = model.fit(
                        baseline, context.with(RunContext.Scope.SCENARIOS, context.earlier(), context.messages()))
                .scenarios();
        checkMeasures(search, held.results().baseline(), context.messages());
        int checks = Math.min(
                Binder.scalar(
                                Long.class,
                                Objects.requireNonNull(Binder.tree(plain).get("replicates")))
                        .intValue(),
                pool - 2 * draws);
        Study settled = model.comparable(
                held.study()
                        .changed(Map.of(
                                "scenarios",
                                plain.scenarios(),
                                "firstReplicate",
                                FIRST_DRAW + 2 * draws,
                                "replicates",
                                checks)),
                Set.of(),
                held.results());
        Optional<EarlierFit> fit = held.reusableFit();

        Levers levers = new Levers(settled, search);
        Aim aim = new Aim(search.weights(), search.subjectTo());
        List<String> burdens = burdens(held.results().baseline());
        Set<String> measures = Stream.of(named(search), burdens, List.of(Measures.EXCESS_DEATHS))
                .flatMap(List::stream)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Searcher searcher = new Searcher(
                aim,
                new StudyJudge(
                        settled,
                        levers,
                        measures,
                        FIRST_DRAW,
                        context.with(RunContext.Scope.SCENARIOS, fit, Messages.NONE)),
                levers::values,
                draws);
        searcher.explore(
                levers.paths().size(),
                search.runs(),
                Deadline.after(search.minutes()),
                Streams.SEARCH.of(given.common().seed(), 0),
                share -> context.messages().progress("Searching", share));
        Check.that(
                !searcher.tried().isEmpty(),
                "search.levers",
                "contradict each other in every plan that was tried; narrow their ranges");
        Trial winner = searcher.winner();
        SearchTables tables = new SearchTables(levers, aim, burdens);
        Table leverTable = tables.levers(winner, searcher);

        Study best = levers.study(winner.values());
        Findings checked = model.fit(best, context.with(RunContext.Scope.EVERYTHING, fit, context.messages()))
                .scenarios();
        Table limits = tables.limits(checked.results().get(search.scenario()));
        warnOfMisses(limits, aim.keepsLimits(winner), context.messages());
        context.messages()
                .note("tried " + searcher.tried().size() + " plans in " + searcher.runs()
                        + " runs; the figures are from " + checks + " other draws, and " + BEST_STUDY
                        + " repeats them");
        return new Found(
                checked.withTables(new TreeMap<>(Map.of(
                                SavedRun.FRONTIER,
                                tables.frontier(searcher.tried()),
                                SavedRun.LEVERS,
                                leverTable,
                                SavedRun.LIMITS,
                                limits)))
                        .withDiagnostic("search_runs", searcher.runs())
                        .withDiagnostic("search_plans", searcher.tried().size())
                        .withDiagnostic("check_draws", checks),
                portable(best.only(List.of(search.scenario())), context));
    }

    /** The study will lie in the result folder, so the files that it names must be found from there. */
    private static Study portable(Study study, RunContext context) {
        Study moved = study;
        for (String key : List.of("data.deaths", "data.mobility")) {
            Optional<Object> named = KeyPath.get(Binder.tree(study), key);
            for (Source source : context.data().used()) {
                moved = named.equals(Optional.of(source.name())) ? moved.changed(key, source.path()) : moved;
            }
        }
        return moved;
    }

    private static List<String> named(Search search) {
        return Stream.concat(
                        search.weights().keySet().stream(),
                        search.subjectTo().stream().map(Search.Limit::measure))
                .toList();
    }

    private static void checkSomePlanIsValid(Levers levers, long seed) {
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

    private static void checkMeasures(Search search, Projection baseline, Messages messages) {
        Set<String> known = baseline.figures().keySet();
        named(search)
                .forEach(measure -> Check.that(
                        known.contains(measure),
                        "search",
                        "'" + measure + "' is not a figure of this study's summary.csv. "
                                + Spelling.suggest(measure, known)));
        search.subjectTo().stream()
                .filter(limit -> Aim.chanceOfKeeping(limit, baseline.draws(limit.measure())) < limit.chance())
                .forEach(limit -> messages.warn("even '" + baseline.scenario() + "' breaks the limit on "
                        + limit.measure()
                        + (limit.measure().equals(AgentResults.PEAK_CRITICAL)
                                        && known.contains(TownResults.PEAK_AFTER_EXIT)
                                ? ", which counts the first wave too; " + TownResults.PEAK_AFTER_EXIT + " does not"
                                : "")));
    }

    private static void warnOfMisses(Table limits, boolean keptInSearch, Messages messages) {
        String misses = limits.rows().stream()
                .filter(row -> row.get(4).equals("no"))
                .map(row -> row.get(0) + " is at most " + Table.readable(row.get(1)) + " with a chance of "
                        + Numbers.percent((Double) row.get(3)) + ", not " + Numbers.percent((Double) row.get(2)))
                .collect(Collectors.joining("; "));
        if (!misses.isEmpty()) {
            messages.warn(
                    keptInSearch
                            ? "the best plan kept the limits in the search, but not on the draws of its check: "
                                    + misses + ". Raise search.draws, or ask for a higher chance"
                            : "no plan meets the limits, so the nearest is shown: " + misses);
        }
    }

    private static List<String> burdens(Projection baseline) {
        return Stream.concat(
                        Stream.of(AgentResults.RESTRICTION_DAYS),
                        baseline.figures().keySet().stream()
                                .filter(name ->
                                        name.endsWith(Measures.DAYS_LOST) || name.equals(TownResults.ISOLATION_DAYS)))
                .toList();
    }

    /** Before the fit, so that a slip of the keyboard does not cost minutes. */
    private static void checkNames(Search search, List<String> measures) {
        named(search)
                .forEach(measure -> Check.that(
                        measures.stream().anyMatch(name -> measure.matches(name.replace("*", ".*"))),
                        "search",
                        "there is no measure '" + measure + "'. " + Spelling.suggest(measure, measures)));
    }
}
