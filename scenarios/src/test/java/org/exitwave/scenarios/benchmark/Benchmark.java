package org.exitwave.scenarios.benchmark;

import static org.exitwave.scenarios.benchmark.Timed.OUT;
import static org.exitwave.scenarios.benchmark.Timed.SCRATCH;
import static org.exitwave.scenarios.benchmark.Timed.print;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.exitwave.calibration.results.Quantiles;
import org.exitwave.scenarios.folder.RunRecord;

/** Times whole processes, ours and a peer's in turn, and prints ratios. {@code scenarios/benchmark/run} starts it. */
public final class Benchmark {
    private static final String LOCKDOWN =
            "./exitwave run lander-2020 --scenario lockdown --set end=2020-09-11 --no-report" + OUT;
    private static final int ROUNDS = 3;
    private static final String PEER = "java -Duser.language=en -XX:+UseSerialGC -XX:+UseTransparentHugePages -cp "
            + System.getProperty("java.class.path") + " org.exitwave.scenarios.benchmark.";

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        for (String part :
                arguments.length == 0 ? List.of("peers", "town", "england", "commands") : List.of(arguments)) {
            switch (part) {
                case "peers" -> Peers.run();
                case "town" -> TownBenchmark.run();
                case "england" -> england();
                case "commands" -> {
                    besideRelease(5, "run town-exit");
                    besideRelease(1, "search town-best-exit");
                }
                case "square-fit" -> besideRelease(1, "run ons-exit");
                case "agents" -> agents();
                case "renewal" -> renewal();
                case "scale" -> scale();
                case "uk" -> large(66_000_000, 2);
                case "scenarios" -> scenarios();
                case "workbench" ->
                    System.out.print(Timed.run(PEER + "WorkbenchBenchmark").out());
                default ->
                    throw new IllegalArgumentException("there is no part '" + part + "'; see docs/benchmarks.md");
            }
        }
    }

    private static void england() throws Exception {
        Path study = Files.writeString(
                Path.of(SCRATCH, "england.yaml"),
                "{model: town, end: 2020-08-27, replicates: 1, population: {size: " + TownBenchmark.ENGLAND + "}}");
        String command = "run " + study + " --no-report --threads ";
        Timed two = besideRelease(3, command + 2);
        print(
                "On one thread it takes %.2f times as long",
                Timed.run("./exitwave " + command + 1 + OUT).seconds() / two.seconds());
        TownBenchmark.threads();
    }

    /** The release will not replace a result folder that has files it does not know, so it has its own. */
    private static Timed besideRelease(int rounds, String command) throws Exception {
        List<Timed> both = Timed.medians(
                rounds, "./exitwave " + command + OUT, Timed.RELEASE + "exitwave " + command + OUT + "-release");
        Timed ours = both.get(0);
        print(
                "%s: %.1f s, peak %.2f GB; the release takes %.2f times as long",
                command, ours.seconds(), ours.peakBytes() / 1e9, both.get(1).seconds() / ours.seconds());
        return ours;
    }

    private static void scenarios() throws Exception {
        Timed hundred = manyScenarios(100, 200);
        for (int[] size : new int[][] {{100, 200}, {300, 200}, {1000, 200}, {52, 3650}}) {
            Timed run = size[0] == 100 ? hundred : manyScenarios(size[0], size[1]);
            print(
                    "%,d scenarios of %,d days: %.1f s, peak %.2f GB; %.1f times the time of 100, and %.2f times the memory",
                    size[0],
                    size[1],
                    run.seconds(),
                    run.peakBytes() / 1e9,
                    run.seconds() / hundred.seconds(),
                    run.peakBytes() / hundred.peakBytes());
        }
    }

    /** A small town, so that what is timed is mostly the handling of results. */
    private static Timed manyScenarios(int count, int days) throws Exception {
        LocalDate start = LocalDate.of(2020, 3, 1);
        StringBuilder study = new StringBuilder("model: town\nreplicates: 8\npopulation: {size: 5000}\nstart: " + start
                + "\nend: " + start.plusDays(days - 1L)
                + "\nrules: [{from: 2020-03-08, attendance: 40%, distancing: 40%}]\nscenarios:\n  - hold\n");
        for (int i = 1; i < count; i++) {
            study.append(String.format(
                    Locale.ROOT,
                    "  - {name: s%d, rules: [{from: %s, attendance: %.2f%%}]}%n",
                    i,
                    start.plusDays(40L + i % 60),
                    50 + 50.0 * i / count));
        }
        return Timed.run(
                "./exitwave run " + Files.writeString(Path.of(SCRATCH, "many.yaml"), study) + " --threads 2" + OUT);
    }

    private static void agents() throws Exception {
        double textbook = Timed.run(PEER + "TextbookMason 10").number("replicate: ([\\d.]+)");
        double one = Timed.run(LOCKDOWN + " --replicates 5000 --threads 1").seconds();
        print(
                "A replicate, whole process, one thread: %.1f ms; textbook MASON takes %.0f times that; two threads are %.2f times as fast",
                one / 5,
                5000 * textbook / one,
                one / Timed.run(LOCKDOWN + " --replicates 5000 --threads 2").seconds());
    }

    private static void renewal() throws Exception {
        Files.writeString(
                Path.of(SCRATCH, "deaths.csv"),
                Timed.run("./exitwave data ons-2020-week25 --area England").out());
        Timed stan = Timed.run("Rscript scenarios/benchmark/renewal.R " + SCRATCH + "/model.rds " + SCRATCH + "/stan "
                + SCRATCH + "/deaths.csv");
        double[] seconds = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            seconds[round] = Timed.run(
                            "./exitwave fit renewal-england --no-report --threads 2 --out " + SCRATCH + "/out")
                    .seconds();
        }
        double ours =
                RunRecord.read(Path.of(SCRATCH, "out")).diagnostics().get("min_ess_bulk") / Quantiles.of(seconds, 0.5);
        double theirs = stan.number("ESS a second: ([\\d.]+)");
        print(
                "Smallest bulk ESS a second: Stan %.0f, sampling alone; Exitwave %.0f, whole process: %.1f times",
                theirs, ours, ours / theirs);
        print(
                "Stan samples for %.1f s; the whole study with its report takes %.1f s",
                stan.number("stan: ([\\d.]+) s"),
                Timed.run("./exitwave run renewal-england --threads 2 --out " + SCRATCH + "/out")
                        .seconds());
    }

    private static void scale() throws Exception {
        double small = nanosPerMove(2000, 1000, Timed.run(LOCKDOWN + " --replicates 1000 --threads 1"));
        print("2,000 agents: %.2f ns an agent-move", small);
        double million = large(1_000_000, 1);
        print("1 million over 2,000: %.2f; two threads over one: %.2f", million / small, million / large(1_000_000, 2));
        double tenMillion = large(10_000_000, 1);
        print(
                "10 million over 1 million: %.2f; two threads over one: %.2f",
                tenMillion / million, tenMillion / large(10_000_000, 2));
    }

    /** One million agents run three times over, so that starting Java weighs as it does on the others. */
    private static double large(int agents, int threads) throws Exception {
        int replicates = agents <= 1_000_000 ? 3 : 1;
        Timed run = Timed.run(LOCKDOWN + " --replicates " + replicates + " --threads " + threads
                + " --set population.size=" + agents);
        double nanos = nanosPerMove(agents, replicates, run);
        print(
                "%,d agents on %d threads: %.1f s a replicate, %.2f ns an agent-move, peak %.2f GB, %.0f bytes an agent",
                agents, threads, run.seconds() / replicates, nanos, run.peakBytes() / 1e9, run.peakBytes() / agents);
        return nanos;
    }

    /** Every agent is counted for each move of the 200 days: about 22 days of 18 moves, 6 of 14 and 172 of 7. */
    private static double nanosPerMove(int agents, int replicates, Timed run) {
        return 1e9 * run.seconds() / replicates / agents / (22 * 18 + 6 * 14 + 172 * 7);
    }
}
