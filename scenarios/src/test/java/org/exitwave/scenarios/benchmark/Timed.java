package org.exitwave.scenarios.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A whole process that has been run. Its peak resident memory is known on Linux only. */
record Timed(double seconds, double peakBytes, String out) {
    static final String SCRATCH = "scenarios/target/benchmark";
    static final String OUT = " --out " + SCRATCH + "/out";

    /** A checkout of release be54d01, which {@code scenarios/benchmark/run} builds. */
    static final String RELEASE = SCRATCH + "/be54d01/";

    static Timed run(String command) throws Exception {
        return run(new ProcessBuilder(command.split(" ")));
    }

    static Timed run(ProcessBuilder command) throws Exception {
        Path out = Path.of(SCRATCH, "stdout");
        Path err = Path.of(SCRATCH, "stderr");
        if (command.command().get(0).equals("java")) {
            command.command()
                    .set(
                            0,
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString());
        }
        long began = System.nanoTime();
        Process process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        double peakBytes = Double.NaN;
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
            peakBytes = peakBytes(process.pid()).orElse(peakBytes);
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException(command.command() + " failed: " + Files.readString(err));
        }
        return new Timed((System.nanoTime() - began) / 1e9, peakBytes, Files.readString(out));
    }

    /** The median run of each command. They take turns, so that a change in the machine's speed falls on all alike. */
    static List<Timed> medians(int rounds, String... commands) throws Exception {
        List<List<Timed>> runs = Stream.<List<Timed>>generate(ArrayList::new)
                .limit(commands.length)
                .toList();
        for (int turn = 0; turn < rounds * commands.length; turn++) {
            runs.get(turn % commands.length).add(run(commands[turn % commands.length]));
        }
        runs.forEach(each -> each.sort(Comparator.comparingDouble(Timed::seconds)));
        return runs.stream().map(each -> each.get(rounds / 2)).toList();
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

    double number(String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(out);
        if (!found.find()) {
            throw new IllegalStateException("expected " + pattern + " in: " + out);
        }
        return Double.parseDouble(found.group(1));
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
