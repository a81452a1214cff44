package org.exitwave.scenarios.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.exitwave.scenarios.testing.Exitwave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gets exit code 2, one message with its place and its mend, and no result folder. */
class BadInputTest {
    @TempDir
    Path folder;

    private void assertRefused(String message, Object... arguments) {
        Exitwave run = Exitwave.attempt(arguments);
        assertThat(run.code()).as(run.err()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains(message.split(" \\.\\.\\. "));
        assertThat(run.out()).isEmpty();
        assertThat(folder.resolve("out")).doesNotExist();
    }

    /** Lines of the study are separated by slashes with a space on each side. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "seed: 1 / population: /   szie: 5 | study.yaml, line 3: population.szie ... Did you mean 'size'?",
                "policy: /   distancing: 60 | line 2 ... write 60%",
                "rules: /   - {from: 2020-04-01, moves: 3} /   - {from: 2020-04-01, moves: 4} | line 3 ... contradicts rules[0]",
                "rules: /   - {from: 2020-03-01, moves: 3} | line 2 ... before the calendar begins",
                "rules: /   - {moves: 3} | line 2 ... from: is missing",
                "scenarios: /   - name: a /   - name: a | line 3 ... used twice",
                "seed: 1 / seed: 2 | line 2 ... already given on line 1",
                "end: 31/01/2021 | line 1 ... year-month-day",
                "walk: / \tstepSd: 5 | line 2 ... tabs",
                "walk: {stepSd: .nan} | line 1 ... not a number",
                "model: renewl | Did you mean 'renewal'?",
                "format: 2 / future: key | install a newer one",
                "# only a comment | is empty",
                "- a list | is not a study",
                "population: {size: 400000000} / engine: agents | GB of memory ... --engine fast",
                "policy: {moves: 0} / replicates: 3 | died out first",
                "sweep: {grid: {policy.movs: [1, 2]}} | line 1 ... Did you mean 'moves'?",
                "sweep: /   grid: /     policy.moves: | line 3 ... has no value",
                "scale: {population: 20000, deaths: 27510, by: 2020-05-01} / replicates: 2 | line 1 ... more than the model infects",
                "fit: {priors: {policy.moves: 'uniform(9, 20)'}} / sweep: {grid: {policy.moves: [9]}} | line 2 ... the fit would override",
                "data: {deaths: synthetic-deaths} / fit: /   priors: /     policy.distancing: normal(1, 1) /     scale.fatalityRatio: beta(1, 99) | line 4 ... does not suit this key"
            })
    void inAStudyFile(String lines, String message) throws IOException {
        Exitwave run = Exitwave.attempt(
                "run",
                Files.writeString(folder.resolve("study.yaml"), lines.replace(" / ", "\n")),
                "--out",
                folder.resolve("out"));
        assertThat(run.code()).as(run.err()).isEqualTo(2);
        assertThat(run.err().lines().filter(line -> !line.contains(": took ")))
                .singleElement()
                .asString()
                .contains(message.split(" \\.\\.\\. "));
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "run lander-220 | Did you mean 'lander-2020'?",
                "run missing.yaml | does not exist",
                "run . | is a folder",
                "run example-sweep --scenario lockdown | --scenario drops or moves",
                "run lander-2020 --scenario exit-d | no scenario 'exit-d'",
                "run lander-2020 --replicates 0 | --replicates: replicates: must be from 1",
                "run lander-2020 --threads 0 | --threads",
                "run lander-2020 --set walk.stepsd=3 | --set ... Did you mean 'stepSd'?",
                "run lander-2020 --set walk | key.path=value",
                "run lander-2020 --replicate 3 | Did you mean --replicates",
                "run renewal-england | publishedweek252020.xlsx ... www.ons.gov.uk ... --data-dir",
                "fit lander-2020 | has no 'fit'",
                "rnu lander-2020 | not a command ... Did you mean 'run'?",
                "run regional-example --population 5 | tables.population",
                "run seir-example --fit . | is not a result folder"
            })
    void onTheCommandLine(String command, String message) {
        assertRefused(message, command, "--out", folder.resolve("out"));
    }

    @Test
    void anAreaWithoutItsPopulationIsQuestioned() throws IOException {
        Path deaths = Files.writeString(
                folder.resolve("deaths.csv"), "date,area,deaths\n2020-04-30,Wales,40\n2020-05-01,Wales,30\n");
        assertThat(Exitwave.run(
                                "run lander-2020 --replicates 2 --no-report --area Wales --deaths",
                                deaths,
                                "--out",
                                folder.resolve("out"))
                        .err())
                .contains("warning", "Wales", "--population");
    }

    @Test
    void aFolderOfOtherFilesIsNeverReplaced() throws IOException {
        Path results = folder.resolve("results");
        Exitwave.run("run lander-2020 --replicates 1 --no-report --out", results);
        Exitwave.run("run lander-2020 --replicates 2 --no-report --out", results);
        Map<String, String> before = Exitwave.tables(results);
        Path notes = Files.writeString(results.resolve("notes.txt"), "mine");
        assertRefused("notes.txt ... --out", "run lander-2020 --out", results);
        assertRefused("is a file", "run lander-2020 --out", notes);
        assertRefused("would replace ... .gif", "view lander-2020 --gif", notes);
        assertThat(notes).hasContent("mine");
        assertThat(Exitwave.tables(results)).isEqualTo(before);
    }
}
