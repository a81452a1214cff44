package org.exitwave.scenarios.cli;

import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.folder.Json;
import org.exitwave.scenarios.models.Models;
import org.exitwave.scenarios.study.Bundled;
import org.exitwave.scenarios.study.Schema;
import org.exitwave.scenarios.study.Study;
import org.exitwave.scenarios.study.StudyFile;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that help to write a study. */
final class StudyCommands {
    private StudyCommands() {}

    /** {@code list}. */
    @Command(name = "list", description = "List the bundled studies.")
    record ListAll(Main main) implements Runnable {
        @Override
        public void run() {
            Table table = Table.of("Study", "Data", "Title");
            for (String name : Bundled.names()) {
                Study study = StudyFile.bundled(name).read(Models::study);
                String source = Models.of(study).dataSource(study).orElse(null);
                String needs = source == null
                        ? "none"
                        : source.startsWith(Bundled.SYNTHETIC)
                                ? "synthetic"
                                : source.endsWith(".csv") ? "--data-dir" : source;
                table.add(name, needs, study.common().title());
            }
            main.out().print(table.aligned());
        }
    }

    /** {@code new}. */
    @Command(name = "new", description = "Print a bundled study, comments included, to start your own from.")
    static final class New implements Runnable {
        @Parameters(paramLabel = "STUDY", description = "A name from 'exitwave list'.")
        String name = "";

        private final Main main;

        New(Main main) {
            this.main = main;
        }

        @Override
        public void run() {
            main.out()
                    .print(Bundled.study(name)
                            .orElseThrow(() -> new BadInputException("there is no bundled study '" + name + "'. "
                                    + Spelling.suggest(name, Bundled.names()))));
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
