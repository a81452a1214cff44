package org.exitwave.scenarios.spark;

import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.exitwave.scenarios.cli.Main;

/** The usual command line, under {@code spark-submit}. The driver reads the data and writes the results. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] arguments) {
        int code;
        try (JavaSparkContext spark =
                new JavaSparkContext(new SparkConf().setAppName("Exitwave").setIfMissing("spark.log.level", "WARN"))) {
            code = Main.onStandardStreams(Optional.of(new SparkBackend(spark))).execute(arguments);
        }
        // A cluster manager may take any call of exit, even with 0, for a failure.
        if (code != 0) {
            System.exit(code);
        }
    }
}
