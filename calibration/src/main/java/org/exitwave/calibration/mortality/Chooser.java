package org.exitwave.calibration.mortality;

import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exitwave.calibration.tables.DateColumn;
import org.exitwave.calibration.tables.Names;
import org.exitwave.calibration.tables.Sheet;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Spelling;
import org.jspecify.annotations.Nullable;

/** Picks one series from all that a file holds, or says which option would settle the choice. */
final class Chooser {
    private static final int SAMPLE = 400;

    private final Selection selection;
    private final List<Candidate> eligible;

    Chooser(List<Sheet> sheets, Selection selection, Pattern wanted) {
        this.selection = selection;
        List<Candidate> all = new ArrayList<>();
        for (Sheet sheet : named(sheets, Sheet::name, selection.sheet(), "sheet")) {
            all.addAll(TableFinder.find(sheet, wanted));
        }
        Check.that(
                !all.isEmpty(),
                "",
                "no table of dates and counts was found; it needs a column or a row of dates such as 2020-03-23, with numbers beside them");
        String column = selection.column();
        List<Candidate> byLetter = all.stream()
                .filter(candidate -> candidate.letter().equals(column))
                .toList();
        eligible = column == null
                ? plausible(all, wanted)
                : byLetter.isEmpty() ? named(all, Candidate::label, column, "column") : byLetter;
    }

    /** Those with exactly this name, or else with it as a part. */
    private static <T> List<T> named(List<T> items, Function<T, String> name, @Nullable String typed, String kind) {
        if (typed == null) {
            return items;
        }
        String key = Names.key(typed);
        List<T> exact = items.stream()
                .filter(item -> Names.key(name.apply(item)).equals(key))
                .toList();
        List<T> found = exact.isEmpty()
                ? items.stream()
                        .filter(item -> Names.key(name.apply(item)).contains(key))
                        .toList()
                : exact;
        if (found.isEmpty()) {
            List<String> names = items.stream()
                    .map(name)
                    .filter(each -> !each.isEmpty())
                    .distinct()
                    .toList();
            throw new BadInputException("there is no " + kind + " '" + typed + "'. " + Spelling.suggest(typed, names));
        }
        return found;
    }

    /** In each table, the columns that name the measure; failing those, any that do not name something else. */
    private static List<Candidate> plausible(List<Candidate> all, Pattern wanted) {
        Map<String, Integer> fit = new HashMap<>();
        ToIntFunction<Candidate> fitOf = candidate -> candidate.table().datesAcross()
                ? 1
                : fit.computeIfAbsent(candidate.label(), label -> fit(label, wanted));
        List<Candidate> kept = byTable(all).stream()
                .flatMap(table -> best(table, Comparator.comparingInt(fitOf)).stream())
                .filter(candidate -> fitOf.applyAsInt(candidate) > 0)
                .toList();
        if (kept.isEmpty()) {
            throw new BadInputException("no column holds plain counts of "
                    + (wanted.equals(Wording.DEATHS) ? "deaths" : "cases") + "; it has "
                    + Spelling.list(
                            all.stream().map(Candidate::label).distinct().toList())
                    + ". To take one anyway, name it with --column");
        }
        return kept;
    }

    private static int fit(String heading, Pattern wanted) {
        if (Wording.says(heading, Wording.DERIVED)) {
            return 0;
        } else if (Wording.says(heading, wanted)) {
            return Wording.says(heading, Wording.ALL_CAUSES) ? 1 : 2;
        } else if (Wording.says(heading, Wording.OTHER_NUMBERS)) {
            return 0;
        }
        return Wording.says(heading, Wording.COVID) && !Wording.says(heading, Wording.DEATHS) ? 2 : 1;
    }

    /** The areas of the best table. */
    List<String> areas() {
        return bestTables(eligible).stream().map(Candidate::area).distinct().toList();
    }

    Candidate choose() {
        List<Candidate> left = bestTables(inArea());
        Check.that(
                selection.column() != null
                        || left.stream().anyMatch(each -> mentions(each, Wording.COVID))
                        || bestTables(eligible).stream().noneMatch(each -> mentions(each, Wording.COVID)),
                "",
                "its COVID-19 table has only " + Spelling.list(areas()) + ", and "
                        + left.get(0).describe()
                        + " may count all causes. Choose another --area, or take it with --sheet and --column");
        left = best(
                left,
                Comparator.comparingInt(Wording::basis)
                        .thenComparing(Wording::isFromOns)
                        .thenComparing(candidate -> !Wording.isWeeklySum(candidate)));
        left = latestCutOff(left);
        if (left.size() > 1) {
            left = best(left, Comparator.comparing(candidate -> !Tally.saysCumulative(candidate)));
        }
        List<String> values = values(left.get(0));
        if (left.stream().allMatch(other -> values(other).equals(values))) {
            return left.get(0);
        }
        boolean oneSheet = left.stream()
                        .map(candidate -> candidate.table().sheet().name())
                        .distinct()
                        .count()
                == 1;
        List<String> choices = left.stream()
                .map(candidate -> oneSheet
                        ? candidate.label() + (candidate.letter().isEmpty() ? "" : " (" + candidate.letter() + ")")
                        : candidate.table().sheet().name())
                .distinct()
                .toList();
        throw new BadInputException(left.size() + " series could be the one: " + Spelling.list(choices)
                + ". Choose with " + (oneSheet ? "--column" : "--sheet"));
    }

    private List<Candidate> inArea() {
        List<String> areas = areas();
        String typed = selection.area();
        if (typed == null || areas.equals(List.of(""))) {
            Check.that(
                    areas.size() == 1,
                    "",
                    "it has " + areas.size() + " areas or count columns: " + Spelling.list(areas)
                            + ". Choose one with --area (or --column)");
            return eligible.stream()
                    .filter(candidate -> candidate.area().equals(areas.get(0)))
                    .toList();
        }
        String key = Names.areaKey(typed);
        List<Candidate> found = eligible.stream()
                .filter(candidate -> Names.areaKey(candidate.area()).equals(key))
                .toList();
        if (found.isEmpty()) { // a territory, named without its country
            found = eligible.stream()
                    .filter(candidate -> Names.areaKey(candidate.area().replaceFirst(",.*", ""))
                            .equals(key))
                    .toList();
        }
        if (found.isEmpty()
                && selection.column() != null
                && eligible.size() == 1
                && eligible.get(0).area().equals(eligible.get(0).label())) {
            return eligible;
        }
        Check.that(
                !found.isEmpty(),
                "",
                "it has no area '" + typed + "'. " + Spelling.suggest(typed, areas) + " Name one with --area");
        return found;
    }

    /** Deaths from the epidemic before all deaths; by date of death before registration; days before weeks. */
    private static List<Candidate> bestTables(List<Candidate> candidates) {
        List<List<Candidate>> tables = byTable(candidates);
        if (tables.size() == 1) {
            return candidates;
        }
        Comparator<List<Candidate>> merit = Comparator.<List<Candidate>, Boolean>comparing(
                        table -> mentions(table.get(0), Wording.COVID))
                .thenComparing(table -> mentions(table.get(0), Wording.DEATHS))
                .thenComparingInt(table -> table.stream()
                        .limit(SAMPLE)
                        .mapToInt(Wording::basis)
                        .max()
                        .orElse(0))
                .thenComparing(table -> isDaily(table.get(0)))
                .thenComparing(table -> table.get(0).table().byArea());
        return best(tables, merit).stream().flatMap(List::stream).toList();
    }

    private static boolean mentions(Candidate candidate, Pattern words) {
        Candidate.Found table = candidate.table();
        return Stream.concat(
                        Stream.of(table.sheet().name(), candidate.label()),
                        table.titles().stream().limit(2))
                .anyMatch(text -> Wording.says(text, words));
    }

    private static boolean isDaily(Candidate candidate) {
        try {
            List<String> cells = candidate.entries().get().stream()
                    .limit(SAMPLE)
                    .map(Candidate.Entry::date)
                    .toList();
            DateColumn dates = new DateColumn(cells, null);
            Set<LocalDate> days =
                    cells.stream().flatMap(cell -> dates.read(cell).stream()).collect(Collectors.toSet());
            return days.stream().anyMatch(day -> days.contains(day.plusDays(1)));
        } catch (BadInputException unclearDates) {
            return true;
        }
    }

    /** Headings give no year, but cut-offs lie days apart, so 2 January is later than 25 December. */
    private static List<Candidate> latestCutOff(List<Candidate> candidates) {
        boolean newYear = candidates.stream()
                .anyMatch(candidate -> Wording.cutOff(candidate.label())
                        .filter(day -> day.getMonth() == Month.DECEMBER)
                        .isPresent());
        return best(
                candidates,
                Comparator.comparing(candidate -> Wording.cutOff(candidate.label())
                        .map(day -> day.atYear(newYear && day.getMonth() == Month.JANUARY ? 2021 : 2020))
                        .orElse(LocalDate.MIN)));
    }

    private static List<String> values(Candidate candidate) {
        return candidate.entries().get().stream().map(Candidate.Entry::value).toList();
    }

    /** Candidates come table by table, and each table's share one {@code Found}. */
    @SuppressWarnings("ReferenceEquality") // comparing tables by value would compare every row
    private static List<List<Candidate>> byTable(List<Candidate> candidates) {
        List<List<Candidate>> tables = new ArrayList<>();
        int from = 0;
        for (int i = 1; i <= candidates.size(); i++) {
            if (i == candidates.size()
                    || candidates.get(i).table() != candidates.get(from).table()) {
                tables.add(candidates.subList(from, i));
                from = i;
            }
        }
        return tables;
    }

    private static <T> List<T> best(List<T> items, Comparator<T> merit) {
        T top = Collections.max(items, merit);
        return items.stream().filter(item -> merit.compare(item, top) == 0).toList();
    }
}
