package org.exitwave.scenarios.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exitwave.calibration.tables.NamedColumns;
import org.exitwave.calibration.tables.UserFile;
import org.exitwave.scenarios.cli.Main;
import org.exitwave.scenarios.folder.RunRecord;

/** What one command did. */
public record Exitwave(int code, String out, String err) {
    /** Runs a command in this JVM, offline. */
    public static Exitwave attempt(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = new Main(
                        new PrintWriter(out),
                        new PrintWriter(err),
                        Map.of("EXITWAVE_OFFLINE", "1", "EXITWAVE_CACHE", "no-such-cache"),
                        Optional.empty())
                .execute(words(arguments).toArray(String[]::new));
        return new Exitwave(code, out.toString(), err.toString());
    }

    /** Runs a command that must succeed. */
    public static Exitwave run(Object... arguments) {
        return attempt(arguments).succeeded();
    }

    /** Runs another program, offline, for at most five minutes. */
    public static Exitwave process(Path folder, Map<String, String> environment, Object... command)
            throws IOException, InterruptedException {
        Path out = Files.createTempFile("exitwave", ".out");
        Path err = Files.createTempFile("exitwave", ".err");
        ProcessBuilder builder = new ProcessBuilder(words(command))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("finished in time")
                    .isTrue();
            return new Exitwave(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /** A string is split at its spaces; a path is one word; a list is its items, each one word. */
    public static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(each -> each instanceof String text
                        ? Stream.of(text.split(" "))
                        : each instanceof List<?> list
                                ? list.stream().map(Object::toString)
                                : Stream.of(each.toString()))
                .toList();
    }

    public Exitwave succeeded() {
        assertThat(code).as(err).isZero();
        return this;
    }

    /** The rows of a CSV file, by column name. */
    public static List<Map<String, String>> rows(Path file) {
        NamedColumns table = NamedColumns.read(file);
        return table.rows().stream()
                .map(row ->
                        table.header().stream().collect(Collectors.toMap(name -> name, name -> table.text(row, name))))
                .toList();
    }

    /** A column's value in the one row that has all these cells. */
    public static double value(Path file, String column, String... cells) {
        return value(rows(file), column, cells);
    }

    public static double value(List<Map<String, String>> rows, String column, String... cells) {
        List<Map<String, String>> found = rows.stream()
                .filter(row -> row.values().containsAll(List.of(cells)))
                .toList();
        assertThat(found).as("rows with %s", List.of(cells)).hasSize(1);
        return Double.parseDouble(found.get(0).get(column));
    }

    public static double diagnostic(Path folder, String name) {
        return RunRecord.read(folder).diagnostics().get(name);
    }

    /** The checksum of every CSV file of a result folder, by name. */
    public static Map<String, String> tables(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".csv"))
                    .collect(Collectors.toMap(
                            file -> folder.relativize(file).toString(),
                            file -> UserFile.sha256(UserFile.bytes(file, 100))));
        }
    }
}
