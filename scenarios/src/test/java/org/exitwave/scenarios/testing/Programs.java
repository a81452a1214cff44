package org.exitwave.scenarios.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.exitwave.calibration.testing.RealData;

/** Other programs that tests need. Without one a test is skipped; in CI it fails. */
public final class Programs {
    public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    public static final Path JAR = RealData.root().resolve("scenarios/target/exitwave.jar");

    private Programs() {}

    /** The first of these names that is on the PATH. */
    public static Path find(String... names) {
        Optional<Path> found = Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        RealData.require(found.isPresent(), names[0] + " is not on the PATH");
        return found.orElseThrow();
    }
}
