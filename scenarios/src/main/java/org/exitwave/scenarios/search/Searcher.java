package org.exitwave.scenarios.search;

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
    private static final int GENERATION = 15;
    private static final int FIRST_LOOK_DRAWS = 4;

    /** A plan whose median draw passes a limit by this share is given up, since such epidemics are the dearest to run. */
    private static final double HOPELESS = 1;

    /** The finalists are the cheapest plans that keep this far within the limits, so that some will survive other draws. */
    private static final double[] MARGINS = {-0.1, -0.03, 0, 0.03, 0.07, 0.12, 0.2, 0.3, 0.45, 0.6};

    private static final int MOST_IDLE_GENERATIONS = 5;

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

    /** Stops before a generation could pass the budget. The first is always run. */
    void explore(
            int levers,
            int mostRuns,
            BooleanSupplier outOfTime,
            UniformRandomProvider random,
            DoubleConsumer progress) {
        Evolution evolution = new Evolution(levers, GENERATION, random);
        int idle = 0;
        do {
            int known = tried.size();
            List<Trial> generation = tryAll(evolution.next());
            // The best so far stays in the running, or a generation on the wrong side of a limit would lose it.
            evolution.learn(Stream.concat(generation.stream(), Stream.of(best()))
                    .distinct()
                    .sorted(aim.order())
                    .map(Trial::point)
                    .toList());
            idle = tried.size() == known ? idle + 1 : 0;
            progress.accept(Math.min(0.99, runs / (double) mostRuns));
        } while (runs + GENERATION * draws <= mostRuns && idle < MOST_IDLE_GENERATIONS && !outOfTime.getAsBoolean());
        progress.accept(1);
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
                        cheapest, whole.stream().min(Comparator.comparingDouble(aim::overshoot)).stream())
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
