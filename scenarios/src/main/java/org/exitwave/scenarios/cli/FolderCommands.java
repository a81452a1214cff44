package org.exitwave.scenarios.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.exitwave.scenarios.folder.ResultFolder;
import org.exitwave.scenarios.folder.SavedRun;
import org.exitwave.scenarios.report.Comparison;
import org.exitwave.scenarios.report.RunReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that show result folders. */
final class FolderCommands {
    private FolderCommands() {}

    /** {@code report}. */
    @Command(name = "report", description = "Draw a result folder's report again.")
    static final class Redraw implements Runnable {
        @Parameters(paramLabel = "DIR", description = "A result folder.")
        Path folder = Path.of("");

        @Option(names = "--out", paramLabel = "FILE", description = "Where to write it; DIR/report.html by default.")
        @Nullable
        Path out;

        private final Main main;

        Redraw(Main main) {
            this.main = main;
        }

        @Override
        public void run() {
            RunReport report = new RunReport(SavedRun.open(folder));
            Path page = out != null ? out : folder.resolve(ResultFolder.REPORT);
            ResultFolder.replaceReport(page, report.html());
            main.out().print(report.terminal(false));
            main.terminal().note("Wrote " + page);
        }
    }

    /** {@code compare}. */
    @Command(name = "compare", description = "Set several runs side by side, with the study keys that differ.")
    static final class Compare implements Runnable {
        @Parameters(paramLabel = "DIR", arity = "2..*", description = "Two or more result folders.")
        List<Path> folders = new ArrayList<>();

        @Option(names = "--out", paramLabel = "FILE", description = "Also write the comparison as a page.")
        @Nullable
        Path out;

        private final Main main;

        Compare(Main main) {
            this.main = main;
        }

        @Override
        public void run() {
            Comparison comparison =
                    new Comparison(folders.stream().map(SavedRun::open).toList());
            comparison.warnings().forEach(main.terminal()::warn);
            if (out != null) {
                ResultFolder.replaceReport(out, comparison.html());
                main.terminal().note("Wrote " + out);
            }
            main.out().print(comparison.terminal());
        }
    }
}
