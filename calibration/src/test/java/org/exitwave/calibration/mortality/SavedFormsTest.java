package org.exitwave.calibration.mortality;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A random series, written in a random form, must read back the same. */
class SavedFormsTest {
    private static final String AREA = "Ynys M\u00f4n";
    private static final List<String> DATE_FORMS = List.of(
            "uuuu-MM-dd",
            "dd/MM/uuuu",
            "M/d/uu",
            "d.M.uuuu",
            "d MMM uuuu",
            "dd-MMM-uu",
            "MMMM d, uuuu",
            "EEEE d MMMM uuuu",
            "uuuuMMdd",
            "uuuu/MM/dd",
            "uuuu-MM-dd'T00:00:00Z'",
            "serial");

    @SafeVarargs
    private static <T> T any(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Property(seed = "5", tries = 600)
    void aSeriesReadsTheSameInEveryForm(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        LocalDate first = LocalDate.of(2020, 1, 1).plusDays(random.nextInt(700));
        long[] deaths = IntStream.range(0, 35 + random.nextInt(60))
                .mapToLong(day -> day == 0 ? random.nextInt(9) : random.nextInt(3000))
                .toArray();
        boolean cumulative = random.nextBoolean();
        String dateForm = DATE_FORMS.get(random.nextInt(DATE_FORMS.size()));
        String numberForm = any(random, "%.0f", "%,.0f", "%.2f", " %.0f ");
        Locale numbers = any(random, Locale.UK, Locale.GERMANY, Locale.FRANCE);

        List<List<String>> rows = new ArrayList<>();
        long total = 0;
        for (int day = 0; day < deaths.length; day++) {
            total += deaths[day];
            LocalDate date = first.plusDays(day);
            String dateText = dateForm.equals("serial")
                    ? "" + (date.toEpochDay() + 25569)
                    : DateTimeFormatter.ofPattern(dateForm, Locale.US).format(date);
            rows.add(List.of(
                    dateText,
                    String.format(numbers, numberForm, (double) (cumulative ? total : deaths[day])),
                    "" + random.nextInt(50)));
        }
        if (random.nextBoolean()) {
            Collections.reverse(rows);
        }
        List<List<String>> table = new ArrayList<>(
                layOut(rows, random.nextInt(3), any(random, "deaths", "DEATHS", "Number of deaths"), random));
        if (random.nextBoolean()) {
            table.addAll(0, List.of(List.of("Deaths in 2020, provisional"), List.of("")));
        }
        if (random.nextBoolean()) {
            table.add(table.size() - 1, List.of("", ""));
            table.addAll(List.of(List.of(""), List.of("1. Figures may be revised; see note 2")));
        }
        byte[] file = numbers.equals(Locale.UK) && random.nextInt(4) == 0 ? workbook(table) : delimited(table, random);
        assertThat(MortalityFile.of("file", file).deaths("ynys_mon").series().counts())
                .as("%s", table)
                .isEqualTo(DeathSeries.daily(AREA, first, deaths).counts());
    }

    private static List<List<String>> layOut(List<List<String>> rows, int layout, String heading, Random random) {
        if (layout == 0) {
            return Stream.concat(
                            Stream.of(List.of("Area name", any(random, "date", "Date"), heading)),
                            rows.stream()
                                    .flatMap(row -> Stream.of(
                                            List.of(AREA, row.get(0), row.get(1)),
                                            List.of("Elsewhere", row.get(0), row.get(2)))))
                    .toList();
        }
        List<List<String>> wide = Stream.concat(
                        Stream.of(List.of(layout == 1 ? "Date" : "Region", AREA, "Elsewhere")), rows.stream())
                .toList();
        return layout == 1
                ? wide
                : IntStream.range(0, 3)
                        .mapToObj(column ->
                                wide.stream().map(row -> row.get(column)).toList())
                        .toList();
    }

    private static byte[] delimited(List<List<String>> table, Random random) {
        String separator = any(random, ",", ";", "\t");
        boolean quoteAll = random.nextBoolean();
        String text = table.stream()
                .map(row -> row.stream()
                        .map(cell -> quoteAll || cell.contains(separator) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(separator)))
                .collect(Collectors.joining(any(random, "\n", "\r\n", "\r")))
                .replace('\u202f', '\u00a0');
        String encoding = any(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
        return ((encoding.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "") + text)
                .getBytes(Charset.forName(encoding));
    }

    private static byte[] workbook(List<List<String>> table) throws IOException {
        return workbook(Map.of("Sheet1", table));
    }

    /** Cells that are plain numbers are stored as numbers. */
    static byte[] workbook(Map<String, List<List<String>>> sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            new TreeMap<>(sheets).forEach((name, table) -> {
                Worksheet sheet = workbook.newWorksheet(name);
                for (int row = 0; row < table.size(); row++) {
                    for (int column = 0; column < table.get(row).size(); column++) {
                        String cell = table.get(row).get(column);
                        if (cell.matches("\\d+")) {
                            sheet.value(row, column, Long.parseLong(cell));
                        } else {
                            sheet.value(row, column, cell);
                        }
                    }
                }
            });
        }
        return bytes.toByteArray();
    }
}
