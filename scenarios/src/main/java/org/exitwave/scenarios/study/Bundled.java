package org.exitwave.scenarios.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** The studies and synthetic data that ship in the jar. */
public final class Bundled {
    /** The start of a source that names bundled synthetic data. */
    public static final String SYNTHETIC = "synthetic-";

    private Bundled() {}

    /** What {@code exitwave list} prints. It is stored, since reading every study takes a second, and a test keeps it true. */
    public static String listing() {
        return text("studies/index.txt").orElseThrow();
    }

    public static List<String> names() {
        return listing()
                .lines()
                .filter(line -> line.matches("[a-z0-9-]+  .*"))
                .map(line -> line.substring(0, line.indexOf(' ')))
                .toList();
    }

    public static Optional<String> study(String name) {
        return names().contains(name) ? text("studies/" + name + ".yaml") : Optional.empty();
    }

    /** A table that Exitwave's own simulators made, such as {@code synthetic-deaths}. */
    public static Optional<byte[]> data(String source) {
        return source.matches(SYNTHETIC + "[a-z-]+") ? bytes("data/" + source + ".csv") : Optional.empty();
    }

    private static Optional<String> text(String resource) {
        return bytes(resource).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    private static Optional<byte[]> bytes(String resource) {
        try (InputStream in = Bundled.class.getResourceAsStream("/org/exitwave/scenarios/" + resource)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
