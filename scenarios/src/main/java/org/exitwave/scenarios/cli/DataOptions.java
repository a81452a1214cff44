package org.exitwave.scenarios.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.exitwave.calibration.catalogue.DataFinder;
import org.exitwave.scenarios.data.DataAccess;
import org.exitwave.scenarios.folder.Source;
import org.exitwave.scenarios.study.Common;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Binder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where data are and how to read them. */
final class DataOptions {
    @Option(names = "--area", paramLabel = "NAME", description = "The area to read, if the file has several.")
    @Nullable
    String area;

    @Option(names = "--until", paramLabel = "DATE", description = "The last day of data to use, as 2020-06-12.")
    @Nullable
    String until;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The worksheet, instead of the one found.")
    @Nullable
    String sheet;

    @Option(names = "--column", paramLabel = "NAME", description = "The column's heading, a part of it, or its letter.")
    @Nullable
    String column;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "day-first or month-first, for dates such as 03/04/2020.")
    @Nullable
    String dateOrder;

    @Option(
            names = "--counts",
            paramLabel = "KIND",
            description = "daily or cumulative, if the file does not show which.")
    @Nullable
    String counts;

    @Option(
            names = "--where",
            paramLabel = "CELL",
            description = "The cell that marks the rows to read, where rows hold rival series.")
    @Nullable
    String where;

    @Option(
            names = "--weeks",
            paramLabel = "KIND",
            description = "ending or beginning: what the date of a weekly figure is.")
    @Nullable
    String weeks;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "A folder to search for data by file name (or EXITWAVE_DATA).")
    @Nullable
    Path dataFolder;

    @Option(names = "--offline", description = "Never download (or EXITWAVE_OFFLINE=1).")
    boolean offline;

    /** The keys under {@code data} that were given, by their option. */
    Map<String, Map.Entry<String, String>> given() {
        Map<String, Map.Entry<String, String>> given = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> add = (key, value) -> {
            if (value != null) {
                given.put("--" + key.replace("dateOrder", "date-order"), Map.entry(key, value));
            }
        };
        add.accept("area", area);
        add.accept("until", until);
        add.accept("sheet", sheet);
        add.accept("column", column);
        add.accept("dateOrder", dateOrder);
        add.accept("counts", counts);
        add.accept("where", where);
        add.accept("weeks", weeks);
        return given;
    }

    Common.Data data() {
        try {
            return Binder.bind(
                    Common.Data.class,
                    given().values().stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        } catch (BadInputException e) {
            throw new BadInputException("--" + e.key().replace("dateOrder", "date-order"), e.problem());
        }
    }

    DataAccess access(Main main, Optional<Path> studyFolder, List<Source> recorded) {
        return new DataAccess(
                DataFinder.of(dataFolder, offline, main.environment()), studyFolder, recorded, main.terminal());
    }
}
