package org.exitwave.calibration.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the published data that tests read in place. Without it a test is skipped; with {@code CI} set, it fails. */
public final class RealData {
    private RealData() {}

    /** Skips the test for this reason unless the condition holds, except in CI, where nothing may be skipped. */
    public static void require(boolean condition, String reason) {
        assertThat(condition || System.getenv("CI") == null).as(reason).isTrue();
        assumeTrue(condition, reason);
    }

    public static Path root() {
        return Path.of(System.getProperty("exitwave.root"));
    }

    public static Path folder() {
        String given = System.getenv("EXITWAVE_DATA");
        Path folder = given == null || given.isBlank()
                ? root().resolve("../shared/data").normalize()
                : Path.of(given);
        require(Files.isDirectory(folder), "the published data are not here; point EXITWAVE_DATA at them");
        return folder;
    }

    public static Path file(String name) {
        try (Stream<Path> files = Files.walk(folder(), FileVisitOption.FOLLOW_LINKS)) {
            Optional<Path> found = files.filter(file -> file.endsWith(name)).findFirst();
            require(found.isPresent(), name + " is not under " + folder());
            return found.orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
