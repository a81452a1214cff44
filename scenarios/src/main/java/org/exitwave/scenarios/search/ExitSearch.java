package org.exitwave.scenarios.search;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exitwave.calibration.inference.distributions.Streams;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.data.Messages;
import org.exitwave.scenarios.folder.SavedRun;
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
        SearchChecks.checkSomePlanIsValid(typed, given.common().seed());
        SearchChecks.checkNames(search, model.measures());
        given.warningsOf(given.idleKeys()).forEach(context.messages()::warn);
        int pool = model.distinctDraws(plain) - FIRST_DRAW;
        int draws = Math.min(search.draws(), pool / 4);
        Check.that(draws >= 2, "fit", "has too few draws to share between a search and its check; enlarge it");

        Study baseline = plain.changed(Map.of(
                "scenarios", plain.scenarios().subList(0, 1), "firstReplicate", FIRST_DRAW, "replicates", draws));
        Findings held = model.fit(
                        baseline, context.with(RunContext.Scope.SCENARIOS, context.earlier(), context.messages()))
                .scenarios();
        SearchChecks.checkMeasures(
                search,
                held.results().baseline(),
                () -> typedPlan(plain, held, search.scenario(), context),
                context.messages());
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
                                checks,
                                "uncertain",
                                plain.common().uncertain())),
                Set.of(),
                held.results());
        return searched(search, settled, held, draws, checks, context);
    }

    /** {@code held} is the baseline's run, with the fit that every plan shares. */
    private static Found searched(
            Search search, Study settled, Findings held, int draws, int checks, RunContext context) {
        Model<Study> model = Models.of(settled);
        Optional<EarlierFit> fit = held.reusableFit();
        Levers levers = new Levers(settled, search);
        Aim aim = new Aim(search.weights(), search.subjectTo());
        List<String> burdens = model.burdens();
        Set<String> measures = Stream.of(SearchChecks.named(search), burdens, List.of(Measures.EXCESS_DEATHS))
                .flatMap(List::stream)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        LookAhead ahead =
                LookAhead.of(search, burdens, held.results().baseline().lastDay());
        ahead.note().ifPresent(context.messages()::note);
        Searcher searcher = new Searcher(
                aim,
                new StudyJudge(
                        settled,
                        levers,
                        measures,
                        ahead,
                        FIRST_DRAW,
                        context.with(RunContext.Scope.SCENARIOS, fit, Messages.NONE)),
                levers::values,
                draws);
        explore(searcher, levers, search, settled.common().seed(), context.messages());
        Trial winner = searcher.winner();
        SearchTables tables = new SearchTables(levers, aim, burdens);
        Table leverTable = tables.levers(winner, searcher);

        Study best = levers.study(winner.values());
        Findings checked = model.fit(best, context.with(RunContext.Scope.EVERYTHING, fit, context.messages()))
                .scenarios();
        Table limits = tables.limits(ahead.draws(
                        best.only(List.of(search.scenario())),
                        checked.results(),
                        context.with(RunContext.Scope.SCENARIOS, fit, Messages.NONE),
                        measures)
                .apply(search.scenario()));
        SearchChecks.warnOfTightening(search, burdens, checked.results(), context.messages());
        SearchChecks.warnOfMisses(limits, checks, aim.keepsLimits(winner), context.messages());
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
                context.portable(best.only(List.of(search.scenario()))));
    }

    private static void explore(Searcher searcher, Levers levers, Search search, long seed, Messages messages) {
        searcher.explore(
                levers.paths().size(),
                search.runs(),
                Deadline.after(search.minutes()),
                Streams.SEARCH.of(seed, 0),
                share -> messages.progress("Searching", share));
        Check.that(
                !searcher.tried().isEmpty(),
                "search.levers",
                "contradict each other in every plan that was tried; narrow their ranges");
    }

    /** One run of the searched scenario as it is typed, which has the measures that only its own keys bring. */
    private static Projection typedPlan(Study plain, Findings held, String scenario, RunContext context) {
        Study once = held.study().changed(Map.of("scenarios", plain.scenarios(), "replicates", 1));
        return Models.of(once)
                .fit(once, context.with(RunContext.Scope.SCENARIOS, held.reusableFit(), Messages.NONE))
                .scenarios()
                .results()
                .get(scenario);
    }
}
