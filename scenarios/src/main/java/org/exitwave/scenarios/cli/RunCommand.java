package org.exitwave.scenarios.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.exitwave.scenarios.analysis.Analysis;
import org.exitwave.scenarios.analysis.FindingsFiles;
import org.exitwave.scenarios.checkpoint.Checkpoints;
import org.exitwave.scenarios.folder.Build;
import org.exitwave.scenarios.folder.ResultFolder;
import org.exitwave.scenarios.folder.RunRecord;
import org.exitwave.scenarios.model.Findings;
import org.exitwave.scenarios.model.RunContext;
import org.exitwave.scenarios.report.RunReport;
import org.exitwave.scenarios.search.ExitSearch;
import org.exitwave.scenarios.study.Study;
import org.exitwave.scenarios.study.StudyFile;
import org.exitwave.sim.ensemble.Backend;
import org.exitwave.sim.ensemble.LocalBackend;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Binder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code run}, {@code fit} and {@code search}: a study in, a result folder out. */
abstract class RunCommand implements Runnable {
    @Mixin
    StudyOptions options = new StudyOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The result folder; results/STUDY by default. Only an earlier one is replaced.")
    @Nullable
    Path out;

    @Option(names = "--no-report", description = "Write the tables, but no report.html.")
    boolean noReport;

    private final Main main;
    private final String suffix;
    private final RunContext.Scope scope;

    /** The whole study. */
    @Command(name = "run", description = "Fit if the study says so, run its scenarios, and write tables and a report.")
    static final class Whole extends RunCommand {
        Whole(Main main) {
            super(main, "", RunContext.Scope.EVERYTHING);
        }
    }

    /** Its fit alone. */
    @Command(name = "fit", description = "Fit a study's model to its data, without running its scenarios.")
    static final class FitOnly extends RunCommand {
        FitOnly(Main main) {
            super(main, "-fit", RunContext.Scope.FIT);
        }
    }

    /** The search for its best exit. */
    @Command(
            name = "search",
            description = "Search the levers of a study for the best plan within its limits, and check that plan.")
    static final class SearchFor extends RunCommand {
        SearchFor(Main main) {
            super(main, "", RunContext.Scope.EVERYTHING);
        }

        @Override
        Findings analyse(Study study, RunContext context, Map<String, ResultFolder.Content> moreFiles) {
            ExitSearch.Found found = ExitSearch.run(study, context);
            moreFiles.put(ExitSearch.BEST_STUDY, out -> out.write(StudyFile.yaml(found.best())));
            return found.findings();
        }
    }

    private RunCommand(Main main, String suffix, RunContext.Scope scope) {
        this.main = main;
        this.suffix = suffix;
        this.scope = scope;
    }

    Findings analyse(Study study, RunContext context, Map<String, ResultFolder.Content> moreFiles) {
        if (study.search() != null) {
            context.messages()
                    .note("this runs the scenarios as they are typed; 'exitwave search' searches the study's levers");
        }
        return Analysis.run(study, context);
    }

    /** Never a folder that this run reads, whose results it would replace. */
    private Path defaultFolder(StudyOptions.Prepared prepared) {
        Path usual = Path.of("results", prepared.file().shortName() + suffix);
        boolean isInput = Stream.concat(
                        Stream.ofNullable(options.fit),
                        Stream.ofNullable(options.deaths).map(Path::of))
                .anyMatch(input -> input.toAbsolutePath().normalize().equals(usual.toAbsolutePath()));
        return isInput ? Path.of(usual + "-next") : usual;
    }

    @Override
    public void run() {
        long began = System.nanoTime();
        Terminal terminal = main.terminal();
        StudyOptions.Prepared prepared = options.prepare(main);
        Path path = out != null ? out : defaultFolder(prepared);
        ResultFolder folder = new ResultFolder(path);
        Checkpoints checkpoints = new Checkpoints(
                folder.checkpoints(),
                Duration.ofSeconds(Long.getLong("exitwave.checkpointSeconds", 15)),
                terminal::note,
                terminal::warn);
        Map<String, ResultFolder.Content> files = new LinkedHashMap<>();
        Backend backend =
                checkpoints.around(main.backend().orElseGet(() -> new LocalBackend(options.threads, checkpoints)));
        Findings findings;
        Interruption interruption = new Interruption(checkpoints, terminal);
        try {
            findings = analyse(
                    prepared.study(),
                    new RunContext(
                            backend,
                            checkpoints.chains(),
                            options.threads,
                            prepared.data(),
                            terminal,
                            prepared.earlier(),
                            scope),
                    files);
        } catch (BadInputException e) {
            throw prepared.file().locate(e);
        } finally {
            interruption.close();
        }
        if (prepared.data().isSynthetic()) {
            terminal.warn("The data are synthetic: a simulation made them, and they describe no real place.");
        }
        RunRecord record = new RunRecord(
                Build.version(),
                Binder.tree(findings.study()),
                prepared.data().used(),
                findings.diagnostics(),
                findings.doubts(),
                terminal.warnings(),
                Map.of("analysis_seconds", Math.round((System.nanoTime() - began) / 1e6) / 1e3));
        files.putAll(FindingsFiles.of(findings));
        StringBuilder printed = new StringBuilder();
        Path written;
        try {
            written = folder.write(files, record, saved -> {
                RunReport report = new RunReport(saved);
                printed.append(report.terminal(scope == RunContext.Scope.FIT));
                return noReport ? Optional.empty() : Optional.of(report.html());
            });
        } catch (UncheckedIOException e) {
            checkpoints.flush();
            throw e;
        }
        checkpoints.discard();
        main.out().print(printed);
        main.out().flush();
        record.doubts().ifPresent(terminal::warn);
        if (!written.equals(path)) {
            terminal.warn("files that are not Exitwave's appeared in " + path
                    + " during the run, so it is left as it is and the results are beside it");
        }
        terminal.note("Results are in " + written + (noReport ? "" : "; open " + written.resolve(ResultFolder.REPORT)));
    }
}
