package org.exitwave.calibration.mobility;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.exitwave.calibration.tables.NamedColumns;
import org.exitwave.calibration.tables.Names;
import org.exitwave.calibration.tables.Sheet;
import org.exitwave.calibration.tables.TableSource;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads Google's global and per-country reports, the layout of Our World in Data, and what {@code exitwave data} prints. */
public final class MobilityFile {
    /** The columns that name an area, from the widest to the narrowest. */
    private static final List<String> LEVELS =
            List.of("countryregion", "entity", "country", "area", "subregion1", "subregion2", "metroarea");

    private static final String WIDER_AREA = "unitedkingdom";

    /** Parts of the UK that Google does not report. Its sub-regions come without the populations that would weight them. */
    private static final Set<String> PARTS_OF_THE_UK = Stream.of(
                    "England",
                    "Wales",
                    "Scotland",
                    "Northern Ireland",
                    "England and Wales",
                    "Great Britain",
                    "North East",
                    "North West",
                    "Yorkshire and the Humber",
                    "East Midlands",
                    "West Midlands",
                    "East of England",
                    "London",
                    "South East",
                    "South West")
            .map(Names::areaKey)
            .collect(Collectors.toSet());

    private static final Map<String, String> GOOGLES_NAMES =
            Map.of("london", "greaterlondon", "us", "unitedstates", "usa", "unitedstates");

    private final TableSource source;

    public MobilityFile(TableSource source) {
        this.source = source;
    }

    public static boolean is(TableSource source) {
        return source.opening()
                .lines()
                .limit(30)
                .map(line -> line.toLowerCase(Locale.ROOT))
                .anyMatch(
                        line -> line.contains("retail") && line.contains("workplaces") && line.contains("residential"));
    }

    /** Keeps the header and the rows of some areas, and notes every area that it sees. It must be quick: the global report has ten million rows. */
    private static final class Sieve implements Predicate<List<String>> {
        final Set<List<String>> seen = new LinkedHashSet<>();
        private final Predicate<List<String>> wanted;
        private int[] columns = new int[0];
        private String[] last = new String[0];
        private boolean keeps;

        Sieve(Predicate<List<String>> wanted) {
            this.wanted = wanted;
        }

        @Override
        public boolean test(List<String> cells) {
            if (columns.length == 0) {
                List<String> keys = cells.stream().map(Names::key).toList();
                if (cells.stream().anyMatch(Category.WORKPLACES::heads)) {
                    columns = LEVELS.stream()
                            .mapToInt(keys::indexOf)
                            .filter(column -> column >= 0)
                            .toArray();
                }
                last = new String[columns.length];
                return true;
            }
            boolean same = true;
            for (int i = 0; i < columns.length; i++) {
                String name = columns[i] < cells.size() ? cells.get(columns[i]) : "";
                same &= name.equals(last[i]);
                last[i] = name;
            }
            if (!same) {
                List<String> path = path(Stream.of(last));
                seen.add(path);
                keeps = !path.isEmpty() && wanted.test(path);
            }
            return keeps;
        }
    }

    private static List<String> path(Stream<String> names) {
        return names.map(String::strip).filter(name -> !name.isEmpty()).toList();
    }

    private static String label(List<String> path) {
        return String.join(" / ", path);
    }

    private static boolean names(List<String> path, String key) {
        String own = Names.areaKey(path.get(path.size() - 1));
        return own.equals(key)
                || own.equals(GOOGLES_NAMES.get(key))
                || Names.areaKey(label(path)).equals(key);
    }

    /** The rows that were kept, by area, and all the areas that the file has. */
    private record Found(NamedColumns table, Map<List<String>, List<Sheet.Row>> rows, Set<List<String>> all) {}

    private Found find(Predicate<List<String>> wanted) {
        Check.that(
                is(source),
                "",
                source.name()
                        + " is not a mobility report: no heading names retail, workplaces and residential. Give Google's CSV file as published, unzipped");
        List<Sieve> sieves = new ArrayList<>();
        NamedColumns table = NamedColumns.read(
                source,
                () -> {
                    sieves.add(new Sieve(wanted));
                    return sieves.get(sieves.size() - 1);
                },
                header -> header.stream().anyMatch(Category.WORKPLACES::heads),
                "needs a header with the six categories of mobility");
        List<String> levels = LEVELS.stream().filter(table::has).toList();
        Map<List<String>, List<Sheet.Row>> rows = table.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> levels.isEmpty()
                                ? List.of("all")
                                : path(levels.stream().map(level -> table.text(row, level))),
                        LinkedHashMap::new,
                        Collectors.toList()));
        rows.remove(List.of());
        return new Found(
                table, rows, sieves.isEmpty() || levels.isEmpty() ? rows.keySet() : sieves.get(sieves.size() - 1).seen);
    }

    public List<String> areas() {
        return find(path -> false).all.stream()
                .filter(path -> !path.isEmpty())
                .map(MobilityFile::label)
                .toList();
    }

    /** A country comes before a sub-region of the same name. With no area, the file must be of one country or one area. */
    public MobilitySeries read(@Nullable String area, Consumer<String> warnings) {
        String key = area == null ? "" : Names.areaKey(area);
        Predicate<List<String>> asked = path -> area == null ? path.size() == 1 : names(path, key);
        Found found = find(asked.or(path -> names(path, WIDER_AREA)));
        // Google's West Midlands is the county, which has half the region's people.
        List<List<String>> matches = found.rows.keySet().stream()
                .filter(asked)
                .filter(path -> path.size() == 1 || !key.equals("westmidlands"))
                .toList();
        if (matches.isEmpty() && PARTS_OF_THE_UK.contains(key)) {
            matches = found.rows.keySet().stream()
                    .filter(path -> path.size() == 1 && names(path, WIDER_AREA))
                    .toList();
            if (!matches.isEmpty()) {
                warnings.accept("the mobility report has no figures for " + area
                        + " as a whole, so those of the United Kingdom are used");
            }
        }
        int widest = matches.stream().mapToInt(List::size).min().orElse(0);
        matches = matches.stream().filter(path -> path.size() == widest).toList();
        List<String> others = found.all.stream()
                .filter(path -> !path.isEmpty())
                .map(path -> path.get(path.size() - 1))
                .toList();
        Check.that(
                !others.isEmpty(),
                "",
                source.name() + " has no row that names an area; it needs rows with a country_region, Entity or area");
        Check.that(
                !matches.isEmpty(),
                "",
                source.name() + (area == null ? " has no country's own rows. " : " has no area '" + area + "'. ")
                        + Spelling.suggest(String.valueOf(area), others)
                        + " Give it with --area, or in a study as data.mobilityArea");
        Check.that(
                matches.size() == 1,
                "",
                source.name() + " has several areas" + (area == null ? "" : " of that name")
                        + "; choose with --area from "
                        + Spelling.list(
                                matches.stream().map(MobilityFile::label).toList()));
        List<String> path = matches.get(0);
        return new MobilitySeries(
                path.get(path.size() - 1),
                days(found.table, Objects.requireNonNull(found.rows.get(path))),
                found.table.has("entity") || found.table.has("country"));
    }

    private static NavigableMap<LocalDate, double[]> days(NamedColumns table, List<Sheet.Row> rows) {
        String dates = Stream.of("date", "day")
                .filter(table::has)
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(table.source() + " needs a column of dates, headed date or Day"));
        List<String> columns = Stream.of(Category.values())
                .map(category -> table.header().stream()
                        .filter(category::heads)
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(table.source() + " has no column for "
                                + category.column() + "; give the report as published")))
                .toList();
        NavigableMap<LocalDate, double[]> days = new TreeMap<>();
        for (Sheet.Row row : rows) {
            double[] values = columns.stream()
                    .mapToDouble(column -> table.numberOrNaN(row, column))
                    .toArray();
            if (DoubleStream.of(values).anyMatch(value -> value < -100)) {
                throw table.problem(
                        row, "visits cannot fall by more than 100%; give per cent changes from the baseline");
            }
            double[] earlier = days.put(table.date(row, dates), values);
            if (earlier != null && !Arrays.equals(earlier, values)) {
                throw table.problem(row, "an earlier row has other figures for the same area and date; keep one");
            }
        }
        Check.that(
                days.values().stream().flatMapToDouble(DoubleStream::of).anyMatch(value -> Math.abs(value) > 3),
                "",
                table.source()
                        + " has no change of more than 3%, so its figures may be shares; give per cent changes, as in -69");
        return days;
    }
}
