package org.exitwave.scenarios.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits the Spark jar to a Spark of its own on loopback, and compares its tables with the plain jar's. */
@Tag("slow")
class SparkIT {

    @TempDir
    Path folder;

    private Process start(String name, List<String> launcher, String command) throws IOException {
        return Cluster.java(
                folder.resolve(name + ".log"),
                Stream.of(
                                launcher,
                                List.of(command.split(" ")),
                                List.of("--out", folder.resolve(name).toString()))
                        .flatMap(List::stream)
                        .toList());
    }

    private Process submit(String master, String command) throws IOException {
        List<String> launcher = Cluster.launcher("org.apache.spark.deploy.SparkSubmit");
        launcher.addAll(
                List.of("--master", master, "--conf", "spark.executor.extraJavaOptions=" + Cluster.QUICK_START));
        launcher.addAll(List.of(
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "--conf",
                "spark.log.level=INFO",
                "target/exitwave-spark.jar"));
        return start("spark", launcher, command);
    }

    private String log(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".log"), StandardCharsets.ISO_8859_1);
    }

    private void finish(Process process, String name) throws Exception {
        try {
            assertThat(process.waitFor(4, TimeUnit.MINUTES) && process.exitValue() == 0)
                    .as(log(name))
                    .isTrue();
        } finally {
            Cluster.kill(process);
        }
    }

    private void assertSameAsLocal(String command) throws Exception {
        finish(start("local", List.of("-jar", "../target/exitwave.jar"), command), "local");
        for (String table : List.of("summary.csv", "daily.csv")) {
            assertThat(folder.resolve("spark").resolve(table))
                    .hasSameBinaryContentAs(folder.resolve("local").resolve(table));
        }
    }

    @Test
    void aCalibrationOnSparkGivesTheLocalBytes() throws Exception {
        String command =
                "run calibration-example --replicates 10 --set population.size=3000 --set fit.runs=80 --set fit.generation=40";
        finish(submit("local[2]", command), "spark");
        assertThat(log("spark")).contains("Finished task");
        assertSameAsLocal(command);
    }

    @Test
    void aStandaloneClusterThatLosesAWorkerGivesTheLocalBytesForAnEnsembleAndForASearch() throws Exception {
        try (Cluster cluster = new Cluster(folder)) {
            cluster.addWorker();
            for (String command : List.of(
                    "run town-exit --no-report --replicates 40 --set population.size=100000",
                    "search town-best-exit --no-report --replicates 4 --set population.size=40000 --set search.runs=200 --set search.draws=4")) {
                Process doomed = cluster.addWorker();
                Process driver = submit(cluster.url(), command);
                try {
                    Cluster.await(
                            driver,
                            folder.resolve("spark.log"),
                            "(?s)Finished task[^\n]*\\(executor (\\d+)\\).*Finished task[^\n]*\\(executor (?!\\1\\))");
                    Cluster.kill(doomed);
                } finally {
                    finish(driver, "spark");
                }
                assertThat(log("spark")).containsPattern("(?s)Lost executor.*Finished task");
                assertSameAsLocal(command);
            }
        }
    }

    @Test
    void aRefusalOnAnExecutorIsBadInput() throws Exception {
        Process driver =
                submit("local[2]", "run lander-2020 --replicates 1 --engine agents --set population.size=400000000");
        try {
            assertThat(driver.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(driver.exitValue()).isEqualTo(2);
            assertThat(log("spark")).contains("GB of memory").doesNotContain("fault in Exitwave");
        } finally {
            driver.destroyForcibly();
        }
    }
}
