package org.exitwave.scenarios.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Finds the best plan that it can within a budget. It knows plans only as points, and what a judge says of them. */
final class Searcher {
    private static final int FIRST_PLANS = 30;

    /** A round has about this part of the budget. */
    private static final int ROUNDS = 16;

    private static final int FEWEST_A_ROUND = 6;
    private static final int MOST_A_ROUND = 60;

    /** One plan in so many is put at random in the trust region, which keeps the emulator honest. */
    private static final int ONE_AT_RANDOM_IN = 4;

    /** Half the side of the trust region, as a share of each lever's range. It shrinks after a round that finds nothing better. */
    private static final double FIRST_RADIUS = 1;

    private static final double SHRINKAGE = 0.88;
    private static final double LEAST_RADIUS = 0.01;
    private static final int FIRST_LOOK_DRAWS = 4;

    /** A plan whose median draw passes a limit by this share is given up, since such epidemics are the dearest to run. */
    private static final double HOPELESS = 1;

    /** The finalists are the cheapest plans that keep this far within the limits, so that some will survive other draws. */
    private static final double[] MARGINS = {-0.1, -0.03, 0, 0.03, 0.07, 0.12, 0.2, 0.3, 0.45, 0.6};

    /** Runs plans on a stretch of the draws, which all of them share, and gives them back with those draws added. */
    interface Judge {
        List<Trial> run(List<Trial> plans, int firstDraw, int draws);
    }

    private final Aim aim;
    private final Judge judge;
    private final Function<double[], List<String>> values;
    private final int draws;
    private final Map<List<String>, Trial> tried = new LinkedHashMap<>();
    private int runs;

    Searcher(Aim aim, Judge judge, Function<double[], List<String>> values, int draws) {
        this.aim = aim;
        this.judge = judge;
        this.values = values;
        this.draws = draws;
    }

    /** Stops when the trust region has closed, or before a round could pass the budget. The first is always run. */
    void explore(
            int levers,
            int mostRuns,
            BooleanSupplier outOfTime,
            UniformRandomProvider random,
            DoubleConsumer progress) {
        int plans = Math.max(FEWEST_A_ROUND, Math.min(MOST_A_ROUND, mostRuns / draws / ROUNDS));
        tryAll(Evolution.latinHypercube(levers, FIRST_PLANS, random));
        double radius = FIRST_RADIUS;
        while (runs + plans * draws <= mostRuns && radius >= LEAST_RADIUS && !outOfTime.getAsBoolean()) {
            progress.accept(Math.min(0.99, runs / (double) mostRuns));
            Trial before = best();
            tryAll(
                    before.draws() == 0
                            ? Evolution.latinHypercube(levers, plans, random)
                            : about(before, radius, plans, random));
            if (aim.order().compare(best(), before) >= 0) {
                radius *= SHRINKAGE;
            } else if (before.draws() == 0) {
                radius = FIRST_RADIUS;
            }
        }
        progress.accept(1);
    }

    private List<double[]> about(Trial best, double radius, int plans, UniformRandomProvider random) {
        Emulator emulator = new Emulator(aim, tried.values(), best.point(), radius);
        List<double[]> points = new ArrayList<>();
        for (double[] shares : Evolution.latinHypercube(best.point().length, plans / ONE_AT_RANDOM_IN, random)) {
            points.add(Emulator.inBox(best.point(), radius, shares));
        }
        while (points.size() < plans) {
            points.add(emulator.propose(random));
        }
        return points;
    }

    List<Trial> tryAll(List<double[]> points) {
        Map<List<String>, Trial> fresh = new LinkedHashMap<>();
        points.forEach(
                point -> fresh.putIfAbsent(values.apply(point), new Trial(point, values.apply(point), Map.of())));
        fresh.keySet().removeAll(tried.keySet());
        int first = Math.min(draws, FIRST_LOOK_DRAWS);
        List<Trial> seen = run(List.copyOf(fresh.values()), 0, first);
        List<Trial> hopeful = run(
                seen.stream()
                        .filter(trial -> aim.usualOvershoot(trial) < HOPELESS)
                        .toList(),
                first,
                draws - first);
        Stream.concat(seen.stream(), hopeful.stream()).forEach(trial -> tried.put(trial.values(), trial));
        return points.stream()
                .map(point -> new Trial(
                        point,
                        values.apply(point),
                        Objects.requireNonNull(tried.get(values.apply(point))).figures()))
                .toList();
    }

    private List<Trial> run(List<Trial> plans, int firstDraw, int count) {
        runs += plans.size() * count;
        return plans.isEmpty() || count == 0 ? plans : judge.run(plans, firstDraw, count);
    }

    Trial best() {
        return Collections.min(tried.values(), aim.order());
    }

    /** Runs the finalists on as many draws again, and returns the best of them on all. */
    Trial winner() {
        List<Trial> whole =
                tried.values().stream().filter(trial -> trial.draws() == draws).toList();
        Stream<Trial> cheapest = DoubleStream.of(MARGINS)
                .boxed()
                .flatMap(margin -> whole.stream()
                        .filter(trial -> aim.overshoot(trial) <= -margin)
                        .min(Comparator.comparingDouble(aim::cost))
                        .stream());
        List<Trial> finalists = Stream.concat(
                        cheapest,
                        Stream.of(Comparator.<Trial>comparingDouble(aim::overshoot), aim.order())
                                .flatMap(order -> whole.stream().min(order).stream()))
                .distinct()
                .toList();
        return finalists.isEmpty() ? best() : Collections.min(run(finalists, draws, draws), aim.order());
    }

    List<Trial> tried() {
        return tried.values().stream().filter(trial -> trial.draws() > 0).toList();
    }

    int runs() {
        return runs;
    }
}
