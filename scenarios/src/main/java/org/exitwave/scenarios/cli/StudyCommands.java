package org.exitwave.scenarios.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exitwave.scenarios.folder.Json;
import org.exitwave.scenarios.folder.ResultFolder;
import org.exitwave.scenarios.models.Models;
import org.exitwave.scenarios.study.Bundled;
import org.exitwave.scenarios.study.Schema;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that help to write a study. */
final class StudyCommands {
    private StudyCommands() {}

    /** {@code list}. */
    @Command(name = "list", description = "List the bundled studies, by the question that each model answers.")
    record ListAll(Main main) implements Runnable {
        @Override
        public void run() {
            main.out().print(Bundled.listing());
        }
    }

    /** {@code new}. */
    @Command(name = "new", description = "Print a bundled study, comments included, to start your own from.")
    static final class New implements Runnable {
        private static final Pattern SYNTHETIC = Pattern.compile(Bundled.SYNTHETIC + "[a-z-]+");

        @Parameters(paramLabel = "STUDY", description = "A name from 'exitwave list'.")
        String name = "";

        @Option(
                names = "--tables",
                paramLabel = "DIR",
                description = "Also write its synthetic tables there, as templates, and name them in the study.")
        @Nullable
        Path tables;

        private final Main main;

        New(Main main) {
            this.main = main;
        }

        @Override
        public void run() {
            String study = Bundled.study(name)
                    .orElseThrow(() -> new BadInputException(
                            "there is no bundled study '" + name + "'. " + Spelling.suggest(name, Bundled.names())));
            main.out().print(tables == null ? study : withTablesIn(tables, study));
        }

        private String withTablesIn(Path folder, String study) {
            Map<String, Path> files = new LinkedHashMap<>();
            SYNTHETIC
                    .matcher(study)
                    .results()
                    .map(MatchResult::group)
                    .filter(source -> Bundled.data(source).isPresent())
                    .forEach(source ->
                            files.put(source, folder.resolve(source.substring(Bundled.SYNTHETIC.length()) + ".csv")));
            Check.that(!files.isEmpty(), "", "'" + name + "' has no synthetic tables to write; regional-example has");
            files.values()
                    .forEach(file -> Check.that(
                            Files.notExists(file),
                            "",
                            file + " is there already, and may be your own work; give another folder"));
            files.forEach((source, file) ->
                    ResultFolder.replace(file, Bundled.data(source).orElseThrow()));
            main.terminal()
                    .note("Wrote " + files.size() + " tables of invented figures to " + folder
                            + "; put your own in their place");
            return SYNTHETIC
                    .matcher(study)
                    .replaceAll(found -> Matcher.quoteReplacement(
                            files.containsKey(found.group())
                                    ? "'"
                                            + String.valueOf(files.get(found.group())
                                                            .toAbsolutePath())
                                                    .replace("'", "''")
                                            + "'"
                                    : found.group()));
        }
    }

    /** {@code schema}. */
    @Command(name = "schema", description = "Print the JSON Schema of study files, for an editor's completion.")
    record PrintSchema(Main main) implements Runnable {
        @Override
        public void run() {
            main.out().print(Json.text(Schema.tree(Models.studyTypes())));
        }
    }
}
