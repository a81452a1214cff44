package org.exitwave.scenarios.benchmark;

import static org.exitwave.scenarios.benchmark.Timed.print;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs the town, Covasim and OpenABM-Covid19 on like epidemics: 200 days, one first case in 5,000, one thread. */
final class Peers {
    private static final int DAYS = 200;
    private static final double MOST_POINTS_APART = 5;

    /** Each model's own settings for one epidemic. They were chosen so that the attack rates agree. */
    private record Epidemic(String name, String town, String covasim, Map<String, Object> openAbm) {}

    private static final List<Epidemic> EPIDEMICS = List.of(
            new Epidemic("large", "season: 0", "0.025 20 1", Map.of("infectious_rate", 10)),
            new Epidemic(
                    "suppressed",
                    "rules: [{from: 2020-02-25, attendance: 30%, distancing: 60%}]",
                    "0.025 25 0.05",
                    Map.of(
                            "infectious_rate", 10,
                            "lockdown_time_on", 16,
                            "lockdown_house_interaction_multiplier", 1,
                            "lockdown_random_network_multiplier", 0.05,
                            "lockdown_occupation_multiplier_.*", 0.05)));

    /** {@code daysSeconds} leaves out starting, compiling and building the population. */
    private record Result(Timed whole, double daysSeconds, double infected) {}

    private Peers() {}

    static void run() throws Exception {
        for (int people : new int[] {100_000, 1_000_000}) {
            for (Epidemic epidemic : EPIDEMICS) {
                print("%,d people, a %s epidemic:", people, epidemic.name);
                Result ours = town(people, epidemic);
                report("Exitwave", ours, ours, people);
                if (isGiven("COVASIM")) {
                    report("Covasim", covasim(people, epidemic), ours, people);
                }
                if (isGiven("OPENABM")) {
                    report("OpenABM", openAbm(people, epidemic), ours, people);
                }
            }
        }
    }

    private static boolean isGiven(String checkout) {
        if (System.getenv(checkout) == null) {
            print("  %s is not set to a checkout, so that peer is left out", checkout);
        }
        return System.getenv(checkout) != null;
    }

    private static void report(String name, Result result, Result ours, int people) {
        print(
                "  %-8s %4.1f%% infected; whole %.1f s (%.1f times ours); days alone %.3f s (%.0f); peak %.0f MB (%.1f)%s",
                name,
                100 * result.infected / people,
                result.whole.seconds(),
                result.whole.seconds() / ours.whole.seconds(),
                result.daysSeconds,
                result.daysSeconds / ours.daysSeconds,
                result.whole.peakBytes() / 1e6,
                result.whole.peakBytes() / ours.whole.peakBytes(),
                100 * Math.abs(result.infected - ours.infected) / people > MOST_POINTS_APART
                        ? "; NOT A LIKE EPIDEMIC"
                        : "");
    }

    private static Result town(int people, Epidemic epidemic) throws Exception {
        Path study = Files.writeString(
                Path.of(Timed.SCRATCH, "peer.yaml"),
                "model: town\nend: 2020-08-27\nreplicates: 1\npopulation: {size: " + people + ", firstCases: "
                        + people / 5000 + "}\n" + epidemic.town);
        Timed whole = Timed.medians(3, "./exitwave run " + study + " --no-report --threads 1" + Timed.OUT)
                .get(0);
        TownBenchmark.Speed warm = TownBenchmark.inTurn(21, TownBenchmark.ours(people, epidemic.town))
                .get(0);
        return new Result(whole, warm.seconds(), warm.infections());
    }

    private static Result covasim(int people, Epidemic epidemic) throws Exception {
        String python = Objects.requireNonNullElse(System.getenv("PYTHON"), "python3");
        String command = python + " scenarios/benchmark/covasim_run.py " + System.getenv("COVASIM") + " %d %d %s";
        // Numba keeps what it compiles, so a user pays for that only once.
        Timed.run(command.formatted(5000, 30, epidemic.covasim));
        Timed whole = Timed.run(command.formatted(people, DAYS, epidemic.covasim));
        return new Result(whole, whole.number("seconds: ([\\d.]+)"), whole.number("infected: (\\d+)"));
    }

    private static Result openAbm(int people, Epidemic epidemic) throws Exception {
        Timed whole = openAbm(people, epidemic, DAYS);
        return new Result(
                whole,
                whole.seconds() - openAbm(people, epidemic, 1).seconds(),
                whole.number("Total infected: +(\\d+)"));
    }

    /** Its baseline parameters, but for those whose names the epidemic's patterns match. It writes no files. */
    private static Timed openAbm(int people, Epidemic epidemic, int days) throws Exception {
        Path checkout = Path.of(System.getenv("OPENABM")).toAbsolutePath();
        List<String> baseline = Files.readAllLines(checkout.resolve("tests/data/baseline_parameters.csv"));
        Map<String, Object> changes = new HashMap<>(epidemic.openAbm);
        changes.putAll(Map.of("n_total", people, "n_seed_infection", people / 5000, "end_time", days));
        String[] names = baseline.get(0).split(",");
        String[] values = baseline.get(1).split(",");
        changes.forEach((pattern, value) ->
                Arrays.setAll(values, i -> names[i].matches(pattern) ? value.toString() : values[i]));
        Path file = Files.write(
                Path.of(Timed.SCRATCH, "openabm.csv").toAbsolutePath(),
                List.of(baseline.get(0), String.join(",", values)));
        return Timed.run(
                new ProcessBuilder(checkout.resolve("src/covid19ibm.exe").toString(), file.toString())
                        .directory(checkout.resolve("src").toFile()));
    }
}
