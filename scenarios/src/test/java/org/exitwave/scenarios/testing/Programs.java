package org.exitwave.scenarios.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
        Optional<Path> found = Stream.of(names).flatMap(Programs::onPath).findFirst();
        RealData.require(found.isPresent(), names[0] + " is not on the PATH");
        return found.orElseThrow();
    }

    /** A machine may have several Pythons, of which only one has a library. */
    public static Path findOneThatRuns(String name, List<String> arguments) throws IOException, InterruptedException {
        for (Path program : onPath(name).toList()) {
            if (Exitwave.process(program.getParent(), Map.of(), program, arguments)
                            .code()
                    == 0) {
                return program;
            }
        }
        RealData.require(false, "no " + name + " on the PATH can run " + arguments);
        throw new AssertionError("the test has been skipped or failed");
    }

    private static Stream<Path> onPath(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable);
    }
}
