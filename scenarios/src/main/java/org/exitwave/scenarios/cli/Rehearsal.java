package org.exitwave.scenarios.cli;

import java.nio.file.Path;
import java.util.Optional;

/** Two tiny runs that load the classes of a usual one. The launcher runs this once, to archive those classes. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes a scratch folder. */
    public static void main(String[] arguments) {
        String out = Path.of(arguments[0], "out").toString();
        Main.onStandardStreams(Optional.empty())
                .execute("run", "lander-2020", "--replicates", "2", "--set", "end=2020-05-20", "--out", out);
        Main.onStandardStreams(Optional.empty())
                .execute("run", "renewal-example", "--set", "sampling={warmup: 20, draws: 50}", "--out", out);
    }
}
