package org.exitwave.scenarios.cli;

import java.nio.file.Path;
import java.util.Optional;

/** Tiny commands that load the classes of the usual ones. The launcher runs this once, to archive those classes. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes a scratch folder. */
    public static void main(String[] arguments) {
        String out = Path.of(arguments[0], "out").toString();
        Main.onStandardStreams(Optional.empty()).execute("list");
        Main.onStandardStreams(Optional.empty()).execute("data", "synthetic-deaths");
        Main.onStandardStreams(Optional.empty())
                .execute(
                        "run",
                        "town-exit",
                        "--replicates",
                        "2",
                        "--scenario",
                        "shops",
                        "--set",
                        "population.size=20000",
                        "--no-report",
                        "--out",
                        out);
        Main.onStandardStreams(Optional.empty())
                .execute("run", "lander-2020", "--replicates", "2", "--set", "end=2020-05-20", "--out", out);
        Main.onStandardStreams(Optional.empty())
                .execute("run", "renewal-example", "--set", "sampling={warmup: 20, draws: 50}", "--out", out);
    }
}
