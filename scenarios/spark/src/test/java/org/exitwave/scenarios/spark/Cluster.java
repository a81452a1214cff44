package org.exitwave.scenarios.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone Spark cluster on loopback: a master, and workers of one core each, all in processes of their own. */
final class Cluster implements AutoCloseable {
    /** These processes mostly load classes, and several share two cores. Vector code crawls without the optimising compiler. */
    static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dexitwave.vector=false";

    private static final Path HOME = Path.of("target/spark-home").toAbsolutePath();
    private static final List<String> LOOPBACK = List.of("--host", "127.0.0.1", "--port", "0", "--webui-port", "0");

    private final Path folder;
    private final List<Process> processes = new ArrayList<>();
    private final Process master;

    Cluster(Path folder) throws IOException {
        this.folder = folder;
        master = start("org.apache.spark.deploy.master.Master", "master", List.of());
    }

    String url() throws Exception {
        return await(master, folder.resolve("master.log"), "spark://127\\.0\\.0\\.1:\\d+");
    }

    /** Returns once it has joined. */
    Process addWorker() throws Exception {
        String name = "worker" + processes.size();
        Process worker = start(
                "org.apache.spark.deploy.worker.Worker",
                name,
                List.of(
                        "--cores",
                        "1",
                        "--memory",
                        "1g",
                        "--work-dir",
                        folder.resolve(name).toString(),
                        url()));
        await(worker, folder.resolve(name + ".log"), "Successfully registered");
        return worker;
    }

    private Process start(String mainClass, String name, List<String> options) throws IOException {
        List<String> words = launcher(mainClass);
        words.addAll(LOOPBACK);
        words.addAll(options);
        processes.add(java(folder.resolve(name + ".log"), words));
        return processes.get(processes.size() - 1);
    }

    static List<String> launcher(String mainClass) {
        List<String> words = new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        words.addAll(List.of(QUICK_START.split(" ")));
        words.addAll(List.of(
                "-Dspark.master.rest.enabled=false", "-cp", HOME.resolve("jars") + File.separator + "*", mainClass));
        return words;
    }

    static Process java(Path log, List<String> arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.command().addAll(arguments);
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", HOME.toString(),
                        "SPARK_LOCAL_DIRS", log.getParent().toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME", "localhost"));
        return builder.start();
    }

    /** Waits for a process to log something, and returns it. */
    static String await(Process process, Path log, String pattern) throws Exception {
        for (int wait = 0; ; wait++) {
            String said = Files.readString(log, StandardCharsets.ISO_8859_1);
            Matcher found = Pattern.compile(pattern).matcher(said);
            if (found.find()) {
                return found.group();
            }
            assertThat(process.isAlive() && wait < 1200)
                    .as("%s in %s", pattern, said)
                    .isTrue();
            Thread.sleep(100);
        }
    }

    /** As if its machine had gone: with its children, and no farewell. */
    static void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        processes.forEach(Cluster::kill);
    }
}
