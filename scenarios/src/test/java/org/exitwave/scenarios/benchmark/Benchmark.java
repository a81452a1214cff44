package org.exitwave.scenarios.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exitwave.calibration.results.Quantiles;
import org.exitwave.scenarios.folder.RunRecord;

/** Times whole processes, ours and a peer's in turn, and prints ratios. {@code scenarios/benchmark/run} starts it. */
public final class Benchmark {
    private static final String SCRATCH = "scenarios/target/benchmark";
    private static final String LOCKDOWN =
            "./exitwave run lander-2020 --scenario lockdown --set end=2020-09-11 --no-report --out " + SCRATCH + "/out";
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final int ROUNDS = 3;

    /** Peak resident memory is known on Linux only. */
    private record Timed(double seconds, double peakBytes, String out) {
        double number(String pattern) {
            Matcher found = Pattern.compile(pattern).matcher(out);
            if (!found.find()) {
                throw new IllegalStateException("expected " + pattern + " in: " + out);
            }
            return Double.parseDouble(found.group(1));
        }
    }

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        Files.createDirectories(Path.of(SCRATCH));
        for (String part : arguments.length == 0 ? new String[] {"agents"} : arguments) {
            switch (part) {
                case "agents" -> agents();
                case "renewal" -> renewal();
                case "scale" -> scale();
                case "uk" -> large(66_000_000, 2);
                default -> throw new IllegalArgumentException("choose from agents, renewal, scale and uk, not " + part);
            }
        }
    }

    private static void agents() throws Exception {
        double[][] rounds = new double[3][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            rounds[0][round] =
                    time("java -Duser.language=en -cp scenarios/target/exitwave.jar scenarios/src/test/java/org/exitwave/scenarios/benchmark/TextbookMason.java 10")
                            .number("replicate: ([\\d.]+)");
            rounds[1][round] = time(LOCKDOWN + " --replicates 1000 --threads 1").seconds;
            rounds[2][round] = time(LOCKDOWN + " --replicates 1000 --threads 2").seconds;
        }
        double[] medians =
                Stream.of(rounds).mapToDouble(times -> Quantiles.of(times, 0.5)).toArray();
        print(
                "Textbook MASON %.0f ms a replicate; Exitwave %.1f ms, whole process, one thread: 1/%.0f",
                1000 * medians[0], medians[1], 1000 * medians[0] / medians[1]);
        print("Two threads over one: %.2f at 1,000 replicates", medians[1] / medians[2]);
        print(
                "Two threads over one: %.2f at 5,000 replicates",
                time(LOCKDOWN + " --replicates 5000 --threads 1").seconds
                        / time(LOCKDOWN + " --replicates 5000 --threads 2").seconds);
    }

    private static void renewal() throws Exception {
        Files.writeString(Path.of(SCRATCH, "deaths.csv"), time("./exitwave data ons-2020-week25 --area England").out);
        Timed stan = time("Rscript scenarios/benchmark/renewal.R " + SCRATCH + "/model.rds " + SCRATCH + "/stan "
                + SCRATCH + "/deaths.csv");
        double[] seconds = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            seconds[round] =
                    time("./exitwave fit renewal-england --no-report --threads 2 --out " + SCRATCH + "/out").seconds;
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
                time("./exitwave run renewal-england --threads 2 --out " + SCRATCH + "/out").seconds);
    }

    private static void scale() throws Exception {
        double small = nanosPerMove(2000, 1000, time(LOCKDOWN + " --replicates 1000 --threads 1"));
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
        Timed run = time(LOCKDOWN + " --replicates " + replicates + " --threads " + threads + " --set population.size="
                + agents);
        double nanos = nanosPerMove(agents, replicates, run);
        print(
                "%,d agents on %d threads: %.1f s a replicate, %.2f ns an agent-move, peak %.2f GB, %.0f bytes an agent",
                agents, threads, run.seconds / replicates, nanos, run.peakBytes / 1e9, run.peakBytes / agents);
        return nanos;
    }

    /** Every agent is counted for each move of the 200 days: about 22 days of 18 moves, 6 of 14 and 172 of 7. */
    private static double nanosPerMove(int agents, int replicates, Timed run) {
        return 1e9 * run.seconds / replicates / agents / (22 * 18 + 6 * 14 + 172 * 7);
    }

    private static Timed time(String command) throws Exception {
        Path out = Path.of(SCRATCH, "stdout");
        Path err = Path.of(SCRATCH, "stderr");
        long began = System.nanoTime();
        Process process = new ProcessBuilder(Stream.of(command.split(" "))
                        .map(word -> word.equals("java") ? JAVA : word)
                        .toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        double peakBytes = Double.NaN;
        while (!process.waitFor(250, TimeUnit.MILLISECONDS)) {
            peakBytes = peakBytes(process.pid()).orElse(peakBytes);
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException(command + " failed: " + Files.readString(err));
        }
        return new Timed((System.nanoTime() - began) / 1e9, peakBytes, Files.readString(out));
    }

    private static OptionalDouble peakBytes(long pid) {
        try {
            return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
                    .findFirst();
        } catch (IOException notLinuxOrJustEnded) {
            return OptionalDouble.empty();
        }
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
