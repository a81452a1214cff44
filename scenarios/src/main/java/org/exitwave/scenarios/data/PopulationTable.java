package org.exitwave.scenarios.data;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.exitwave.calibration.tables.NamedColumns;
import org.exitwave.calibration.tables.Names;
import org.exitwave.calibration.tables.Sheet;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Spelling;
import org.exitwave.sim.model.AgeBand;
import org.exitwave.sim.policy.AgeRange;
import org.jspecify.annotations.Nullable;

/** Reads a user's own table of age and sex: columns age, sex and population, or age, men and women. */
public final class PopulationTable {
    private PopulationTable() {}

    public static List<AgeBand> read(NamedColumns table, @Nullable String area) {
        String count = firstOf(table, "population", "count", "people", "value");
        boolean wide = !table.has("sex") && table.has(firstOf(table, "men", "male", "males"));
        Check.that(
                table.has(wide ? firstOf(table, "women", "female", "females") : count),
                "",
                table.source() + " needs the columns age, sex, population or else age, men, women");
        Map<AgeRange, double[]> bands =
                new TreeMap<>(Comparator.comparingInt(AgeRange::youngest).thenComparingInt(AgeRange::oldest));
        for (Sheet.Row row : rowsOf(table, area)) {
            double[] bySex = bands.computeIfAbsent(ages(table, row), absent -> new double[2]);
            if (wide) {
                bySex[0] += table.people(row, firstOf(table, "men", "male", "males"));
                bySex[1] += table.people(row, firstOf(table, "women", "female", "females"));
            } else {
                double maleShare = maleShare(table, row);
                bySex[0] += maleShare * table.people(row, count);
                bySex[1] += (1 - maleShare) * table.people(row, count);
            }
        }
        Check.that(!bands.isEmpty(), "", table.source() + " has a header but no rows");
        return bands.entrySet().stream()
                .map(band -> new AgeBand(band.getKey(), band.getValue()[0], band.getValue()[1]))
                .toList();
    }

    /** Areas may lie inside one another, so a table of several is never added up. */
    private static List<Sheet.Row> rowsOf(NamedColumns table, @Nullable String area) {
        String column = firstOf(table, "area", "region", "country", "location", "geography");
        List<String> areas = table.rows().stream()
                .map(row -> table.text(row, column))
                .distinct()
                .toList();
        if (areas.size() <= 1) {
            return table.rows();
        }
        String chosen = areas.stream()
                .filter(each -> area != null && Names.areaKey(each).equals(Names.areaKey(area)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        table.source() + " has several areas" + (area == null ? "" : ", but not '" + area + "'")
                                + "; choose with --area from " + Spelling.list(areas)));
        return table.rows().stream()
                .filter(row -> table.text(row, column).equals(chosen))
                .toList();
    }

    private static String firstOf(NamedColumns table, String... names) {
        return Stream.of(names).filter(table::has).findFirst().orElse(names[0]);
    }

    private static AgeRange ages(NamedColumns table, Sheet.Row row) {
        try {
            return AgeRange.parse(table.text(row, "age").replaceFirst("[.,]0+$", ""));
        } catch (BadInputException e) {
            throw table.problem(row, String.valueOf(e.getMessage()));
        }
    }

    /** A table that does not give sex is split evenly. */
    private static double maleShare(NamedColumns table, Sheet.Row row) {
        String sex = Names.key(table.text(row, "sex"));
        if (!table.has("sex")) {
            return 0.5;
        } else if (!sex.matches("m|males?|men|f|females?|women")) {
            throw table.problem(
                    row,
                    "sex must be male or female, but is '" + Spelling.shorten(table.text(row, "sex"))
                            + "'; remove any rows of totals");
        }
        return sex.startsWith("m") ? 1 : 0;
    }
}
