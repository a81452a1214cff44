package org.exitwave.scenarios.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exitwave.calibration.catalogue.DataFinder;
import org.exitwave.calibration.inference.Posterior;
import org.exitwave.calibration.mobility.MobilityFile;
import org.exitwave.calibration.mobility.MobilitySeries;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.mortality.Joining;
import org.exitwave.calibration.mortality.MortalityFile;
import org.exitwave.calibration.mortality.Reading;
import org.exitwave.calibration.mortality.Selection;
import org.exitwave.calibration.population.PopulationTable;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.streams.Admissions;
import org.exitwave.calibration.streams.DatedFigures;
import org.exitwave.calibration.streams.DoseTable;
import org.exitwave.calibration.streams.Positivity;
import org.exitwave.calibration.streams.SchoolAttendance;
import org.exitwave.calibration.streams.StrainCounts;
import org.exitwave.calibration.tables.NamedColumns;
import org.exitwave.calibration.tables.Names;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.calibration.tables.TableSource;
import org.exitwave.calibration.tables.Whereabouts;
import org.exitwave.scenarios.folder.FitTables;
import org.exitwave.scenarios.folder.SavedRun;
import org.exitwave.scenarios.folder.Source;
import org.exitwave.scenarios.study.Bundled;
import org.exitwave.scenarios.study.Common;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Spelling;
import org.jspecify.annotations.Nullable;

/** Opens a study's sources, reads each once, and remembers their checksums for the run's record. */
public final class DataAccess {
    private final DataFinder finder;
    private final Optional<Path> studyFolder;
    private final List<Source> recorded;
    private final Messages messages;
    private final Map<String, Source> used = new LinkedHashMap<>();
    private final Map<List<Object>, Reading> readings = new HashMap<>();
    private final Map<String, NamedColumns> tables = new HashMap<>();
    private final Map<List<Object>, MobilitySeries> mobilities = new HashMap<>();
    private final Map<List<Object>, PopulationTable> populations = new HashMap<>();
    private final Map<List<Object>, DatedFigures> streams = new HashMap<>();
    private boolean synthetic;

    /** {@code recorded} are the sources of an earlier run that this one repeats or builds on. */
    public DataAccess(DataFinder finder, Optional<Path> studyFolder, List<Source> recorded, Messages messages) {
        this.finder = finder;
        this.studyFolder = studyFolder;
        this.recorded = recorded;
        this.messages = messages;
    }

    public List<Source> used() {
        return List.copyOf(used.values());
    }

    /** A reused fit rests on its own data, although they are not read again. */
    public void inherit(List<Source> sources) {
        sources.forEach(source -> used.put(source.name(), source));
        synthetic |= sources.stream()
                .anyMatch(
                        source -> Bundled.data(source.name()).isPresent() || Files.isDirectory(Path.of(source.path())));
    }

    /** Whether any of the data were simulated. */
    public boolean isSynthetic() {
        return synthetic;
    }

    public Path find(String source) {
        Stream<Path> known =
                recorded.stream().filter(each -> each.name().equals(source)).map(each -> Path.of(each.path()));
        return Stream.concat(known, studyFolder.stream().map(folder -> folder.resolve(source)))
                .filter(Files::exists)
                .findFirst()
                .orElseGet(() -> finder.find(source, messages::note));
    }

    /** Whether a file can be found by its path or its name. A name of the catalogue is not downloaded to find out. */
    public boolean isAtHand(String source) {
        try {
            return Bundled.data(source).isPresent() || (source.contains(".") && Files.exists(find(source)));
        } catch (BadInputException absent) {
            return false;
        }
    }

    public TableSource open(String source) {
        Optional<byte[]> bundled = Bundled.data(source);
        synthetic |= bundled.isPresent();
        Path file = bundled.isPresent() ? Path.of(source) : find(source);
        TableSource opened =
                bundled.map(bytes -> TableSource.of(source, bytes)).orElseGet(() -> TableSource.open(file));
        remember(
                source,
                bundled.isPresent() ? source : file.toAbsolutePath().normalize().toString(),
                opened.sha256());
        return opened;
    }

    private void remember(String source, String path, String sha256) {
        Source now = new Source(source, path, sha256);
        used.put(source, now);
        if (recorded.stream()
                .anyMatch(each -> each.name().equals(source) && !each.sha256().equals(now.sha256()))) {
            messages.warn(source + " has changed since the run that is being repeated, so the results may differ");
        }
    }

    /** The draws of a saved fit. Their checksum shows a repeat whether they have since been replaced. */
    public Posterior posterior(String source) {
        SavedRun saved = SavedRun.open(find(source));
        Posterior posterior = saved.posterior();
        remember(source, saved, FitTables.DRAWS);
        return posterior;
    }

    private void remember(String source, SavedRun saved, String file) {
        remember(
                source,
                saved.folder().toAbsolutePath().normalize().toString(),
                TableSource.open(saved.folder().resolve(file)).sha256());
    }

    /** The run that a source names, if it is a result folder. */
    public Optional<SavedRun> run(String source) {
        return Bundled.data(source).isPresent()
                ? Optional.empty()
                : Optional.of(find(source)).filter(Files::isDirectory).map(SavedRun::open);
    }

    public List<String> areas(String source, Selection selection) {
        return run(source)
                .map(saved -> saved.results().projections().stream()
                        .map(Projection::area)
                        .distinct()
                        .toList())
                .orElseGet(() -> file(source).areas(selection));
    }

    /** The whole series of a source. */
    public Reading read(String source, Selection selection, boolean cases) {
        List<Object> key = List.of(source, selection, cases);
        Reading reading = readings.get(key);
        if (reading == null) {
            reading = run(source)
                    .map(saved -> simulated(source, saved, selection))
                    .orElseGet(() ->
                            cases ? file(source).cases(selection) : file(source).deaths(selection));
            readings.put(key, reading);
            note(String.valueOf(Path.of(source).getFileName()), reading);
        }
        return reading;
    }

    /** The series of several sources as one. The later wins where they overlap. */
    public Reading read(List<String> sources, Selection selection, boolean cases) {
        List<Object> key = List.of(sources, selection, cases);
        Reading joined = readings.get(key);
        if (joined == null) {
            joined = Joining.of(sources.stream()
                    .map(source ->
                            Map.entry(String.valueOf(Path.of(source).getFileName()), read(source, selection, cases)))
                    .toList());
            readings.put(key, joined);
            if (sources.size() > 1) {
                note(sources.size() + " files joined", joined);
            }
        }
        return joined;
    }

    private void note(String name, Reading reading) {
        DeathSeries series = reading.series();
        messages.note(name + ": took " + reading.taken() + "; " + Spelling.shorten(series.area()) + ", "
                + series.first() + " to " + series.last() + ", total "
                + Numbers.readable((double) series.totalBy(series.last())));
    }

    private MortalityFile file(String source) {
        return new MortalityFile(open(source));
    }

    private Reading simulated(String source, SavedRun saved, Selection selection) {
        synthetic = true;
        remember(source, saved, SavedRun.DAILY);
        List<Projection> all = saved.results().projections();
        String area = selection.area();
        Projection chosen = all.stream()
                .filter(each -> area == null || Names.areaKey(each.area()).equals(Names.areaKey(area)))
                .findFirst()
                .or(() -> Optional.of(all.get(0))
                        .filter(only ->
                                all.stream().allMatch(each -> each.area().equals("all"))))
                .orElseThrow(() -> new BadInputException(source + " has no area '" + area
                        + "'; choose with --area from " + Spelling.list(areas(source, selection))));
        long[] deaths = chosen.bands(Measures.DEATHS_REPORTED).stream()
                .mapToLong(band -> Math.round(band.mean()))
                .toArray();
        return new Reading(
                DeathSeries.daily("simulated " + chosen.area(), chosen.firstDay(), deaths),
                "the mean reported deaths of '" + chosen.scenario() + "'",
                List.of(),
                Map.of());
    }

    /** The people of a study's area, in the year in which it starts. */
    public PopulationTable population(String source, Common.Data wanted, @Nullable LocalDate start) {
        Integer year = start == null ? null : start.getYear();
        String area = wanted.selection().area();
        List<Object> key = Arrays.asList(source, area, year, wanted.populationRows());
        return populations.computeIfAbsent(key, absent -> {
            PopulationTable table = PopulationTable.read(open(source), area, year, wanted.populationRows());
            table.warnings().forEach(messages::warn);
            messages.note(Path.of(source).getFileName() + ": took "
                    + table.taken().stream().map(note -> note + ", ").collect(Collectors.joining())
                    + table.bands().size() + " age bands, total " + Numbers.readable(table.total()));
            return table;
        });
    }

    /** Where a study's area lies, as far as its deaths show. */
    private Whereabouts whereabouts(Common.Data wanted) {
        String area = wanted.selection().area();
        String deaths = wanted.deaths() == null ? null : wanted.deaths().get(0);
        if (area == null) {
            area = wanted.mobilityArea();
        } else if (wanted.mobilityArea() != null && Whereabouts.isCountry(area)) {
            return Whereabouts.in(area);
        }
        // A saved fit may have outlived its file of deaths.
        return area == null
                        || deaths == null
                        || (!recorded.isEmpty() && !isAtHand(deaths) && deaths.contains("."))
                        || run(deaths).isPresent()
                ? Whereabouts.UNKNOWN
                : file(deaths).whereabouts(area);
    }

    /** The mobility of a study's area. A report may be a gigabyte, so each is read once. */
    public MobilitySeries mobility(String source, Common.Data wanted) {
        String area = wanted.mobilityArea() != null
                ? wanted.mobilityArea()
                : wanted.selection().area();
        List<Object> key =
                Arrays.asList(source, area, wanted.selection().area(), wanted.deaths(), wanted.mobilitySmoothed());
        return mobilities.computeIfAbsent(key, absent -> {
            MobilitySeries series = new MobilityFile(open(source))
                    .read(area, () -> whereabouts(wanted), wanted.mobilitySmoothed(), messages::warn);
            messages.note(Path.of(source).getFileName() + ": took the mobility of " + Spelling.shorten(series.area())
                    + ", " + series.days().firstKey() + " to " + series.days().lastKey()
                    + (series.smoothed() ? ", already smoothed" : ""));
            return series;
        });
    }

    /** Doses by day and age. Here and in the five methods below, nothing after {@code until} has any effect. */
    public DoseTable doses(String source, Selection selection, @Nullable LocalDate until) {
        return stream(
                DoseTable.class,
                source,
                Arrays.asList(selection, until),
                file -> DoseTable.read(file, selection, until));
    }

    /** {@code holidays} is a table of their first and last days, if there is one. */
    public SchoolAttendance schools(
            String source, @Nullable String holidays, Selection selection, @Nullable LocalDate until) {
        return stream(
                SchoolAttendance.class,
                source,
                Arrays.asList(holidays, selection, until),
                file -> SchoolAttendance.read(file, holidays == null ? null : open(holidays), selection, until));
    }

    public Admissions admissions(String source, Selection selection, @Nullable LocalDate until) {
        return stream(
                Admissions.class,
                source,
                Arrays.asList(selection, until),
                file -> Admissions.read(file, selection, until));
    }

    public Positivity positivity(Positivity.Of test, String source, Selection selection, @Nullable LocalDate until) {
        return stream(
                Positivity.class,
                source,
                Arrays.asList(test, selection, until),
                file -> Positivity.read(test, file, selection, until));
    }

    /** {@code names} are the study's strains, the original among them. */
    public StrainCounts strains(String source, List<String> names, Selection selection, @Nullable LocalDate until) {
        return stream(
                StrainCounts.class,
                source,
                Arrays.asList(names, selection, until),
                file -> StrainCounts.read(file, selection, until, names));
    }

    /** Reads once, and tells the user what was read and assumed. */
    private <T extends DatedFigures> T stream(
            Class<T> kind, String source, List<?> options, Function<TableSource, T> reader) {
        return kind.cast(streams.computeIfAbsent(List.of(kind, source, options), absent -> {
            T read;
            try {
                read = reader.apply(open(source));
            } catch (BadInputException e) {
                throw e.problem().matches("(?s).*--(column|where|sheet|counts|weeks|date-order).*")
                        ? new BadInputException(
                                e.getMessage()
                                        + ". In a study that option is for the deaths: give it to 'exitwave data --kind', and use the table that it prints")
                        : e;
            }
            messages.note(Path.of(source).getFileName() + ": took " + read.taken() + "; "
                    + Spelling.shorten(read.area()) + ", " + read.first() + " to " + read.last());
            read.warnings().forEach(messages::warn);
            return read;
        }));
    }

    /** Whether a source is a report of mobility rather than of deaths. */
    public boolean isMobility(String source) {
        return Bundled.data(source).isEmpty()
                && run(source).isEmpty()
                && MobilityFile.is(TableSource.open(find(source)));
    }

    public NamedColumns table(String source, String... columns) {
        return tables.computeIfAbsent(source + List.of(columns), absent -> NamedColumns.read(open(source), columns));
    }
}
