package org.exitwave.scenarios.benchmark;

import static org.exitwave.scenarios.benchmark.Timed.print;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.exitwave.calibration.results.Quantiles;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.LocalBackend;
import org.exitwave.sim.ensemble.Outcome;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.town.TownSimulator;
import org.exitwave.sim.town.model.TownModel;

/** Times the town's engines inside one warm process, beside those of release be54d01. */
final class TownBenchmark {
    static final int ENGLAND = 56_286_961;
    private static final int MILLION = 1_000_000;

    /** Two more strains arrive while three doses are given. */
    private static final String PANDEMIC = """
            strains:
              - {name: second, from: 2020-02-15, days: 7, perDay: 40, spread: 1.1}
              - {name: third, from: 2020-02-22, days: 7, perDay: 100, spread: 1.1}
            vaccination: {from: 2020-02-10, dosesPerDay: 20000, ages: [70+, 50-69, 18-49], uptake: 0.9, intervalDays: 7, boosterDays: 7}
            protection:
              waningDays: 180
              dose1: {afterDays: 7, infection: 0.4}
              dose2: {infection: 0.6}
              dose3: {infection: 0.7}
              illness: {infection: 0.9}
            """;

    /** Medians. */
    record Speed(double seconds, double infections) {
        double microsAnInfection() {
            return 1e6 * seconds / infections;
        }
    }

    private TownBenchmark() {}

    static void run() throws Exception {
        List<Speed> million = inTurn(21, ours(MILLION, ""), ofRelease(keys(MILLION, "")), ours(MILLION, PANDEMIC));
        print(
                "An infection among a million people: %.3f microseconds. The release takes %.2f times that, and three strains with three doses %.2f",
                million.get(0).microsAnInfection(),
                million.get(1).microsAnInfection() / million.get(0).microsAnInfection(),
                million.get(2).microsAnInfection() / million.get(0).microsAnInfection());
        List<Speed> people = new ArrayList<>();
        for (int size : new int[] {MILLION / 10, MILLION, 10 * MILLION}) {
            people.addAll(inTurn(5, ours(size, "")));
        }
        print(
                "Ten times the people: %.1f times the time from 100,000, and %.1f from a million",
                people.get(1).seconds / people.get(0).seconds, people.get(2).seconds / people.get(1).seconds);
        String endemic = "{disease.immunityDays: 90, end: %s}";
        List<Speed> days = inTurn(
                3, ours(MILLION, endemic.formatted("2021-02-08")), ours(MILLION, endemic.formatted("2030-02-06")));
        print(
                "Ten times the days, with waning: %.1f times the time, for %.1f times the infections",
                days.get(1).seconds / days.get(0).seconds, days.get(1).infections / days.get(0).infections);
        List<Speed> engines = inTurn(1, ours(30_000, "walking: true"), ours(30_000, ""));
        print(
                "30,000 people: the walking engine takes %.0f times the fast one",
                engines.get(0).seconds / engines.get(1).seconds);
    }

    /** One run in a town that has been built. */
    static void threads() {
        Job job = Job.of(
                new TownSimulator(TownModel.defaults().with("population.size", ENGLAND)),
                List.of(Scenario.named("plain")),
                1,
                0);
        Set<Integer> results = new HashSet<>();
        IntFunction<IntFunction<double[]>> on = threads -> round -> {
            long began = System.nanoTime();
            Outcome outcome = new LocalBackend(threads)
                    .runAll(List.of(job))
                    .get(0)
                    .outcomes()
                    .get(0);
            results.add(Arrays.deepHashCode(outcome.daily().values().toArray()));
            return new double[] {(System.nanoTime() - began) / 1e9, 0};
        };
        List<Speed> speeds = inTurn(3, on.apply(2), on.apply(1));
        print(
                "England's 200 days alone: %.1f s on two threads, %.2f times as fast as on one; the same counts: %s",
                speeds.get(0).seconds, speeds.get(1).seconds / speeds.get(0).seconds, results.size() == 1);
    }

    /** {@code more} is YAML. */
    private static Map<String, Object> keys(int people, String more) throws IOException {
        Map<String, Object> keys =
                new HashMap<>(Map.of("population.size", people, "population.firstCases", people / 5000));
        return more.isEmpty() ? keys : new YAMLMapper().readerForUpdating(keys).readValue(more);
    }

    static IntFunction<double[]> ours(int people, String more) throws IOException {
        Map<String, Object> keys = keys(people, more);
        return replicate -> new TownRun().apply(keys, replicate);
    }

    @SuppressWarnings("unchecked")
    private static IntFunction<double[]> ofRelease(Map<String, Object> keys) throws Exception {
        URL[] path = {
            TownRun.class.getProtectionDomain().getCodeSource().getLocation(),
            Path.of(Timed.RELEASE, "scenarios/target/exitwave.jar").toUri().toURL()
        };
        BiFunction<Map<String, Object>, Integer, double[]> run = (BiFunction<Map<String, Object>, Integer, double[]>)
                new URLClassLoader(path, ClassLoader.getPlatformClassLoader())
                        .loadClass(TownRun.class.getName())
                        .getConstructor()
                        .newInstance();
        return replicate -> run.apply(keys, replicate);
    }

    /** They take turns, after half as many rounds again to warm up, which also build the town. */
    @SafeVarargs
    static List<Speed> inTurn(int rounds, IntFunction<double[]>... works) {
        double[][][] figures = new double[works.length][2][rounds];
        for (int round = -rounds / 2; round < rounds; round++) {
            for (int work = 0; work < works.length; work++) {
                double[] run = works[work].apply(Math.max(0, round));
                figures[work][0][Math.max(0, round)] = run[0];
                figures[work][1][Math.max(0, round)] = run[1];
            }
        }
        return Stream.of(figures)
                .map(each -> new Speed(Quantiles.of(each[0], 0.5), Quantiles.of(each[1], 0.5)))
                .toList();
    }
}
