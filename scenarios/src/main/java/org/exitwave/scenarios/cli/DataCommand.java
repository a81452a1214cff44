package org.exitwave.scenarios.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.exitwave.calibration.mobility.MobilityFile;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.mortality.Reading;
import org.exitwave.calibration.mortality.Selection;
import org.exitwave.calibration.streams.DatedFigures;
import org.exitwave.calibration.streams.Positivity;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.data.DataAccess;
import org.exitwave.scenarios.study.Common;
import org.exitwave.scenarios.study.StudyFile;
import org.exitwave.sim.input.Binder;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code data}. */
@Command(
        name = "data",
        description = "Print what a fit would read from a file of deaths, of mobility or of another --kind, as CSV.")
final class DataCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "SOURCE",
            arity = "1..*",
            description =
                    "A workbook, CSV or JSON file, a catalogue name such as ons-2020-week25, or a result folder. Several files of deaths are joined.")
    List<String> sources = new ArrayList<>();

    @Option(names = "--areas", description = "List the file's areas instead.")
    boolean listAreas;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description =
                    "doses, schools, admissions, prevalence, antibodies or strains, if it holds neither deaths nor mobility.")
    @Nullable
    String kind;

    @Option(names = "--holidays", paramLabel = "FILE", description = "A table of school holidays, with --kind schools.")
    @Nullable
    String holidays;

    @Mixin
    DataOptions options = new DataOptions();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set a key under data, as in data.dropLast=7. Repeatable.")
    Map<String, String> assignments = new LinkedHashMap<>();

    private enum Kind {
        DOSES,
        SCHOOLS,
        ADMISSIONS,
        PREVALENCE,
        ANTIBODIES,
        STRAINS
    }

    private final Main main;

    DataCommand(Main main) {
        this.main = main;
    }

    @Override
    public Integer call() throws IOException {
        Common.Data wanted = options.data();
        for (Map.Entry<String, String> key : assignments.entrySet()) {
            wanted = wanted.with(
                    key.getKey().replaceFirst("^data\\.", ""), StudyFile.value(key.getKey(), key.getValue()));
        }
        DataAccess data = options.access(main, Optional.empty(), List.of());
        String source = sources.get(0);
        Check.that(
                sources.size() == 1 || (kind == null && !listAreas && !data.isMobility(source)),
                "",
                "only series of deaths are joined; give one file");
        Check.that(
                holidays == null || "schools".equalsIgnoreCase(kind),
                "--holidays",
                "goes with --kind schools; add that, or drop it");
        if (kind != null) {
            Check.that(
                    wanted.corrections().equals(options.data().corrections()),
                    "--set",
                    "those keys correct a series of deaths, so they cannot go with --kind");
            Check.that(
                    !listAreas,
                    "--areas",
                    "cannot go with --kind; leave out --area, and a file of several areas lists them");
            stream(data, source, kind, wanted.selection(), wanted.until())
                    .table()
                    .writeCsv(main.out());
            return 0;
        }
        boolean mobility = data.isMobility(source);
        if (listAreas) {
            (mobility ? new MobilityFile(data.open(source)).areas() : data.areas(source, wanted.selection()))
                    .forEach(area -> main.out().print(Table.guarded(area) + "\n"));
            return 0;
        }
        if (mobility) {
            data.mobility(source, wanted)
                    .table(Objects.requireNonNullElse(wanted.until(), LocalDate.MAX))
                    .writeCsv(main.out());
            return 0;
        }
        Reading reading = data.read(sources, wanted.selection(), false).until(wanted.until(), wanted.corrections());
        reading.warnings().forEach(main.terminal()::warn);
        DeathSeries series = reading.series();
        Table table = Table.of("date", "area", "deaths");
        if (series.before() != 0) {
            table.add(series.first().minusDays(1), series.area(), series.before());
        }
        series.counts().forEach(count -> table.add(count.last(), series.area(), count.value()));
        table.writeCsv(main.out());
        return 0;
    }

    private DatedFigures stream(
            DataAccess data, String source, String typed, Selection selection, @Nullable LocalDate until) {
        List<String> kinds = Binder.choices(Kind.class);
        int index = kinds.indexOf(typed.toLowerCase(Locale.ROOT));
        Check.that(
                index >= 0,
                "--kind",
                "is not known. " + Spelling.suggest(typed, kinds) + " Deaths and mobility need no --kind");
        return switch (Kind.values()[index]) {
            case DOSES -> data.doses(source, selection, until);
            case SCHOOLS -> data.schools(source, holidays, selection, until);
            case ADMISSIONS -> data.admissions(source, selection, until);
            case PREVALENCE -> data.positivity(Positivity.Of.SWABS, source, selection, until);
            case ANTIBODIES -> data.positivity(Positivity.Of.BLOOD, source, selection, until);
            case STRAINS -> data.strains(source, List.of(), selection, until);
        };
    }
}
