package org.exitwave.scenarios.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.exitwave.calibration.testing.RealData;
import org.exitwave.scenarios.testing.Exitwave;
import org.exitwave.scenarios.testing.Programs;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's examples as they are printed, but smaller, in one folder: the walk-through first, since others read its
 * results. {@code .ci/validate} runs those of the validation page, and the window and the workbench have tests of their own.
 */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ManualExamplesTest {
    private static final String TOWN = "--replicates 2 --set population.size=30000";

    /** What is added to a command, by a pattern for its first two words. */
    private static final Map<String, String> SMALLER = Map.of(
            "run (ons-town|italy.yaml)", "--replicates 4 --set population.size=100000",
            "run mine.yaml", "--replicates 4",
            "search .*", "--replicates 4 --set search.runs=160 --set search.draws=4 --set search.lookAheadDays=0",
            "run (town-exit|example.yaml|example-pandemic|ons-pandemic)", TOWN,
            "run lander-2020", "--replicates 2 --set population.size=2000",
            "run (calibration-example|ons-exit)",
                    "--replicates 2 --set population.size=3000 --set fit.runs=20 --set fit.renewal= --set fit.seir=",
            "run regional-uk", "--set regions=[london]",
            "run (renewal|regional)-.*", "--replicates 20 --set sampling={warmup: 30, draws: 30, chains: 2}");

    private static final String JAVA = """
            import org.exitwave.calibration.results.*;
            import org.exitwave.scenarios.run.*;
            import org.exitwave.sim.ensemble.*;
            import org.exitwave.sim.policy.*;
            import org.exitwave.sim.state.*;
            import org.exitwave.sim.town.course.*;
            import org.exitwave.sim.town.model.*;
            import org.exitwave.sim.town.walking.*;

            public class Example {
                public static void main(String[] arguments) {
                    TownModel model = TownModel.defaults().with("population.size", 300);
                    long seed = 1;
                    %s
                }
            }
            """;

    @TempDir
    static Path folder;

    private static String page(String name) throws IOException {
        return Files.readString(RealData.root().resolve("docs/" + name + ".md"));
    }

    /** The test cannot change its working folder, so it gives each path in full. */
    private static Exitwave run(List<String> command) {
        List<Object> words = new ArrayList<>();
        for (String word : command) {
            words.add(
                    switch (word) {
                        case "DIR" -> RealData.folder();
                        case "publishedweek252020.xlsx" -> RealData.file(word);
                        case "owid-covid-data.csv" -> RealData.file("owid_full_data_2020-09-06_three_countries.csv");
                        default -> word.matches("results/.*|mine|.*\\.(yaml|html|gif)") ? folder.resolve(word) : word;
                    });
        }
        if (command.get(0).matches("run|search")) {
            words.addAll(
                    List.of("--out", folder.resolve("results/" + command.get(1).replace(".yaml", ""))));
        }

        if (command.get(0).matches("run|search|data|score") && !command.contains("--data-dir")) {
            words.addAll(List.of("--data-dir", RealData.folder()));
        }
        SMALLER.forEach((pattern, more) -> {
            if ((command.get(0) + " " + command.get(1)).matches(pattern)) {
                for (String option : more.split(" (?=--)")) {
                    int given = option.startsWith("--set") ? -1 : words.indexOf(option.split(" ")[0]);
                    if (given < 0) {
                        words.addAll(List.of(option.split(" ", 2)));
                    }
                }
            }
        });
        return Exitwave.run(words);
    }

    @Test
    @Order(1)
    void theWalkThroughLeadsFromTheWorkbookToAPlan() throws IOException {
        Files.writeString(
                folder.resolve("mine.yaml"),
                Examples.blocks(page("walkthrough"), "yaml").get(0));
        List<Exitwave> steps = Examples.commands(page("walkthrough")).stream()
                .map(ManualExamplesTest::run)
                .toList();

        assertThat(steps).hasSize(4);
        assertThat(steps.get(0)
                        .out()
                        .lines()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",")[2]))
                        .sum())
                .isEqualTo(46_539);
        assertThat(folder.resolve("results/ons-town/report.html")).exists();
        assertThat(Exitwave.diagnostic(folder.resolve("results/ons-town"), "deaths_fitted"))
                .isCloseTo(46_539, withinPercentage(10));
        assertThat(Exitwave.value(
                        folder.resolve("results/mine/summary.csv"), "mean", "schools-then-shops", "school_days_won"))
                .as("93% more pupils on the 76 days from 15 June to 29 August")
                .isCloseTo(0.93 * 76, within(1.0));
        assertThat(folder.resolve("results/ons-best-exit/best.yaml")).exists();
    }

    @ParameterizedTest
    @Order(2)
    @CsvSource({"r, Rscript, -e, library(posterior), ''", "python, python3, -c, import pandas, shops"})
    void theResultsAreReadIn(String language, String name, String flag, String library, String printed)
            throws Exception {
        Path program = Programs.findOneThatRuns(name, List.of(flag, library));
        Path script = Files.writeString(
                folder.resolve("read." + language),
                Examples.blocks(page("results"), language).get(0));
        assertThat(Exitwave.process(folder, Map.of(), program, script)
                        .succeeded()
                        .out())
                .contains(printed);
    }

    static Stream<List<String>> commands() throws IOException {
        Set<List<String>> commands = new LinkedHashSet<>();
        for (Path page : ManualTest.pages().sorted().toList()) {
            if (!page.endsWith("validation.md")) {
                commands.addAll(Examples.commands(Files.readString(page)));
            }
        }
        Examples.commands(page("walkthrough")).forEach(commands::remove);
        return commands.stream().filter(command -> !command.get(0).matches("serve|view") || command.contains("--gif"));
    }

    @ParameterizedTest
    @Order(3)
    @MethodSource("commands")
    void aCommandRuns(List<String> command) throws IOException {
        Files.writeString(
                folder.resolve("italy.yaml"),
                Examples.blocks(page("other-epidemics"), "yaml").get(0));
        Files.writeString(
                folder.resolve("ages.csv"),
                "age,population\n0-19,11000000\n20-39,13000000\n40-59,18000000\n60-79,14000000\n80+,4000000\n");
        if (command.contains("results/theirs")) {
            Exitwave.run("run", folder.resolve("mine.yaml"), TOWN, "--out", folder.resolve("results/theirs"));
        }
        Exitwave done = run(command);
        assertThat(done.out() + done.err()).isNotBlank();
    }

    static Stream<Arguments> blocks(String language) throws IOException {
        List<Arguments> blocks = new ArrayList<>();
        for (Path page : ManualTest.pages().toList()) {
            Examples.blocks(Files.readString(page), language)
                    .forEach(block -> blocks.add(Arguments.of(page.getFileName(), block)));
        }
        return blocks.stream();
    }

    /** Those that are whole studies are run by their pages' commands. */
    static Stream<Arguments> partsOfStudies() throws IOException {
        return blocks("yaml").filter(block -> !block.get()[1].toString().contains("format:"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("partsOfStudies")
    void aPartOfAStudyRunsInATown(Path page, String block) throws IOException {
        boolean searches = block.contains("search:");
        String town = searches ? Exitwave.run("new town-exit").out().split("(?m)^scenarios:")[0] : "model: town\n";
        Files.writeString(folder.resolve("example.yaml"), (block.contains("model:") ? "" : town) + block);
        run(
                searches
                        ? List.of("search", "example.yaml", "--set", "population.size=60000")
                        : List.of("run", "example.yaml"));
        assertThat(Exitwave.rows(folder.resolve("results/example/summary.csv"))).isNotEmpty();
    }

    static Stream<Arguments> programs() throws IOException {
        return blocks("java");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void aJavaProgramRuns(Path page, String block, @TempDir Path classes) throws Exception {
        Path source = Files.writeString(
                classes.resolve("Example.java"), JAVA.formatted(block.replace("TownModel.defaults()", "model")));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, errors, "-proc:none", source.toString()))
                .as("%s", errors)
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            assertThatCode(() -> loader.loadClass("Example")
                            .getMethod("main", String[].class)
                            .invoke(null, (Object) new String[0]))
                    .doesNotThrowAnyException();
        }
    }
}
