package org.exitwave.scenarios.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exitwave.calibration.inference.distributions.Streams;
import org.exitwave.calibration.inference.mcmc.ChainStore;
import org.exitwave.scenarios.data.Messages;
import org.exitwave.scenarios.model.RunContext;
import org.exitwave.scenarios.models.Models;
import org.exitwave.scenarios.study.Search;
import org.exitwave.scenarios.study.Study;
import org.exitwave.scenarios.study.StudyFile;
import org.exitwave.sim.ensemble.LocalBackend;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The search against a grid and a Latin hypercube that are judged on the same draws. */
class SearcherTest {
    private static final int DRAWS = 4;

    /** Opening a place costs deaths that compound with the others', and each has its own price. A random factor scales them all. */
    private static List<Trial> formula(List<Trial> plans, int first, int draws) {
        return plans.stream()
                .map(plan -> {
                    double growth = 0;
                    double lost = 0;
                    for (int lever = 0; lever < plan.values().size(); lever++) {
                        double open = Double.parseDouble(plan.values().get(lever));
                        growth += (1 + lever % 3)
                                * open
                                * (0.5 + open)
                                * 4
                                / plan.values().size();
                        lost += (2 + lever) * (1 - open);
                    }
                    double deaths = 100 * Math.expm1(growth);
                    double days = lost;
                    return plan.plus(Map.of(
                            "deaths",
                            IntStream.range(first, first + draws)
                                    .mapToDouble(draw -> deaths * (0.8 + 0.1 * (draw % 4)))
                                    .toArray(),
                            "lost",
                            DoubleStream.generate(() -> days).limit(draws).toArray()));
                })
                .toList();
    }

    private static Searcher searcher(double mostDeaths) {
        return new Searcher(
                aim(mostDeaths),
                SearcherTest::formula,
                point -> DoubleStream.of(point).mapToObj(Double::toString).toList(),
                DRAWS);
    }

    private static Aim aim(double mostDeaths) {
        return new Aim(Map.of("lost", 1.0), List.of(new Search.Limit("deaths", mostDeaths, 0.9)));
    }

    private static Searcher explored(int levers, long seed, double mostDeaths) {
        Searcher searcher = searcher(mostDeaths);
        searcher.explore(levers, 375 * DRAWS, () -> false, Streams.SEARCH.of(seed, 0), share -> {});
        return searcher;
    }

    static List<double[]> grid(int steps) {
        return IntStream.range(0, (steps + 1) * (steps + 1))
                .mapToObj(cell -> new double[] {
                    cell % (steps + 1) / (double) steps, (double) Math.floorDiv(cell, steps + 1) / steps
                })
                .toList();
    }

    @Test
    void withTwoLeversItComesWithinTwoPerCentOfAFineGrid() {
        Searcher grid = searcher(2000);
        grid.tryAll(grid(200));
        for (int seed = 1; seed <= 10; seed++) {
            Trial found = explored(2, seed, 2000).winner();
            assertThat(aim(2000).keepsLimits(found)).isTrue();
            assertThat(aim(2000).cost(found)).isLessThan(1.02 * aim(2000).cost(grid.best()));
        }
    }

    @Test
    void withSixItBeatsALatinHypercubeOfTheSameBudget() {
        assertThat(IntStream.rangeClosed(1, 10)
                        .filter(seed -> {
                            Searcher hypercube = searcher(2000);
                            hypercube.tryAll(Evolution.latinHypercube(6, 375, Streams.SWEEP.of(seed, 0)));
                            Searcher searcher = explored(6, seed, 2000);
                            assertThat(searcher.runs()).isLessThanOrEqualTo(hypercube.runs());
                            return aim(2000).order().compare(searcher.best(), hypercube.best()) < 0;
                        })
                        .count())
                .isGreaterThanOrEqualTo(8);
    }

    @Test
    void whereNoPlanKeepsTheLimitsTheNearestWins() {
        Trial nearest = explored(2, 1, -1).winner();
        assertThat(aim(-1).keepsLimits(nearest)).isFalse();
        assertThat(nearest.point()).containsExactly(0, 0);
    }

    /** The cost is least at 0.3 on every lever, is unknown for a quarter of plans, and another quarter are refused. */
    @Test
    void plansWithNoCostOrNoFiguresDoNotMisleadIt() {
        Aim aim = new Aim(Map.of("cost", 1.0), List.of());
        Searcher.Judge judge = (plans, first, draws) -> plans.stream()
                .map(plan -> {
                    double cost = plan.point()[0] > 0.75
                            ? Double.NaN
                            : DoubleStream.of(plan.point())
                                    .map(at -> (at - 0.3) * (at - 0.3))
                                    .sum();
                    return plan.point()[1] > 0.75
                            ? plan
                            : plan.plus(Map.of(
                                    "cost",
                                    DoubleStream.generate(() -> cost)
                                            .limit(draws)
                                            .toArray()));
                })
                .toList();
        Searcher searcher = new Searcher(
                aim,
                judge,
                point -> DoubleStream.of(point).mapToObj(Double::toString).toList(),
                DRAWS);
        searcher.explore(6, 100 * DRAWS, () -> false, Streams.SEARCH.of(1, 0), share -> {});
        assertThat(aim.cost(searcher.best())).isLessThan(0.01);
    }

    @Test
    void aPlanThatKeepsItsLimitsWithNoMarginBeatsOneThatJustBreaksThem() {
        Function<double[], Trial> plan =
                deaths -> new Trial(new double[0], List.of(), Map.of("deaths", deaths, "lost", new double[10]));
        Trial keeps = plan.apply(new double[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 900});
        Trial breaks = plan.apply(DoubleStream.generate(() -> 101).limit(10).toArray());
        assertThat(aim(100).order().compare(keeps, breaks)).isNegative();
    }

    private static Searcher onTheTown(int levers, int draws) {
        Study bundled = StudyFile.bundled("town-best-exit")
                .read(Models::study)
                .changed(Map.of("population.size", 200_000, "countAllInfected", true));
        Map<String, List<String>> all = bundled.search().levers();
        Search search = bundled.search()
                .with(
                        "levers",
                        all.keySet().stream()
                                .filter(path -> levers == 6 || path.matches(".*(secondary.from|offices.attendance)"))
                                .collect(Collectors.toMap(
                                        path -> path, all::get, (one, other) -> one, LinkedHashMap::new)));
        Study study = bundled.changed("search", null).changed("scenarios.best.rules.shops.attendance", "55%");
        Levers moved = new Levers(study, search);
        RunContext context = new RunContext(
                new LocalBackend(2),
                ChainStore.NONE,
                2,
                null,
                Messages.NONE,
                Optional.empty(),
                RunContext.Scope.SCENARIOS);
        return new Searcher(
                TOWN_AIM,
                new StudyJudge(
                        study,
                        moved,
                        Set.of("excess_deaths", "school_days_lost", "work_days_lost", "outing_days_lost"),
                        new LookAhead(Set.of(), LocalDate.MAX),
                        1,
                        context),
                moved::values,
                draws);
    }

    private static final Aim TOWN_AIM = new Aim(
            Map.of("school_days_lost", 2.0, "work_days_lost", 1.0, "outing_days_lost", 1.0),
            List.of(new Search.Limit("excess_deaths", 2000, 0.9)));

    @Test
    @Tag("full")
    void bothHoldOnTheTownItself() {
        Searcher grid = onTheTown(2, 16);
        batches(grid(50), 51).forEach(grid::tryAll);
        Searcher two = onTheTown(2, 16);
        two.explore(2, 375 * 16, () -> false, Streams.SEARCH.of(1, 0), share -> {});
        System.out.printf(
                Locale.ROOT,
                "two levers: cost %.1f in %d runs; the grid's best %.1f in %d%n",
                TOWN_AIM.cost(two.best()),
                two.runs(),
                TOWN_AIM.cost(grid.best()),
                grid.runs());
        assertThat(TOWN_AIM.overshoot(two.best())).isNotPositive();
        assertThat(TOWN_AIM.cost(two.best())).isLessThan(1.02 * TOWN_AIM.cost(grid.best()));
        long wins = IntStream.rangeClosed(1, 10)
                .filter(seed -> {
                    Searcher six = onTheTown(6, 16);
                    six.explore(6, 375 * 16, () -> false, Streams.SEARCH.of(seed, 0), share -> {});
                    Searcher hypercube = onTheTown(6, 16);
                    for (List<double[]> some :
                            batches(Evolution.latinHypercube(6, 375, Streams.SWEEP.of(seed, 0)), 25)) {
                        hypercube.tryAll(some);
                    }
                    System.out.printf(
                            Locale.ROOT,
                            "six levers, seed %d: %.1f against %.1f%n",
                            seed,
                            TOWN_AIM.cost(six.best()),
                            TOWN_AIM.cost(hypercube.best()));
                    return TOWN_AIM.order().compare(six.best(), hypercube.best()) < 0;
                })
                .count();
        assertThat(wins).isGreaterThanOrEqualTo(8);
    }

    private static List<List<double[]>> batches(List<double[]> points, int size) {
        return IntStream.range(0, points.size() / size)
                .mapToObj(batch -> points.subList(batch * size, (batch + 1) * size))
                .toList();
    }
}
