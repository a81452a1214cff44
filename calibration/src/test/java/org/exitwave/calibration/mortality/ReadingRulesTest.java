package org.exitwave.calibration.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.calibration.tables.Table;
import org.exitwave.sim.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingRulesTest {
    /** Lines are separated by slashes with a space on each side. */
    private static MortalityFile file(String lines) {
        return MortalityFile.of("deaths.csv", lines.replace(" / ", "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static List<Long> values(Reading reading) {
        return reading.series().counts().stream().map(Count::value).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "date,deaths / 01/03/2020,5 / 02/03/2020,3 | --date-order",
                "date,area,deaths / 2020-03-01,A,5 / 2020-03-01,B,3 | --area",
                "date,hospital deaths,care home deaths / 2020-03-01,5,1 / 2020-03-02,3,2 | --column",
                "date,cases / 2020-03-01,5 / 2020-03-02,3 | --column",
                "date,deaths / 2020-03-01,5 / 2020-03-01,6 | 5 on line 2 but 6 on line 3",
                "date,deaths / 2020-03-01,5 / 2020-03-02,<5 / 2020-03-03,1 | line 3",
                "date,deaths / 2020-03-01,5 /  / 2020-02-30,4 | line 4",
                "date,deaths / 2020-03-01,5 / 2020-03-o2,4 / 2020-03-03,1 | line 3",
                "date,deaths / 2020-03-o1,5 / 2020-03-02,4 / 2020-03-03,1 | line 2",
                "date,deaths / 2020-03-01,5.5 / 2020-03-02,3.25 | whole number",
                "date,deaths / 2020-03-01,1,234 / 2020-03-02,987 / 2020-03-03,900 | line 2",
                "date,deaths / 2020-01-01,5 / 2020-02-01,3 / 2020-03-01,9 | month apart",
                "date,deaths | no table",
                "<!DOCTYPE html><html> | web page",
                "{\"data\": [{\"date\": \"2020-03-01\" | cut short"
            })
    void whatIsUnclearIsRefusedWithItsCause(String lines, String cause) {
        assertThatThrownBy(() -> file(lines).deaths(Selection.NOTHING))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("deaths.csv: ")
                .hasMessageContaining(cause);
    }

    @Test
    void theOptionsSettleIt() {
        assertThat(file("date,deaths / 03/01/2020,5 / 03/02/2020,3")
                        .deaths(Selection.NOTHING.with("dateOrder", "month-first"))
                        .series()
                        .last())
                .isEqualTo("2020-03-02");
        assertThat(values(file("date,hospital,home / 2020-03-01,5,1 / 2020-03-02,3,2")
                        .deaths(Selection.NOTHING.with("column", "home"))))
                .containsExactly(1L, 2L);
        MortalityFile rising = file("date,deaths / "
                + IntStream.rangeClosed(10, 24)
                        .mapToObj(day -> "2020-03-" + day + "," + 2 * day)
                        .collect(Collectors.joining(" / ")));
        assertThatThrownBy(() -> rising.deaths(Selection.NOTHING)).hasMessageContaining("--counts");
        assertThat(values(rising.deaths(Selection.NOTHING.with("counts", "cumulative"))))
                .startsWith(20L, 2L, 2L);
    }

    @Test
    void revisionsArePrintedButNotFittedAndRepeatsCountOnce() {
        Reading reading =
                file("date,deaths / 2020-03-01,5 / 2020-03-02,-2 / 2020-03-03,NA / 2020-03-04,4 / 2020-03-04,4")
                        .deaths(Selection.NOTHING);
        assertThat(values(reading)).containsExactly(5L, -2L, 4L);
        assertThat(reading.series().usable()).extracting(Count::value).containsExactly(5L, 4L);
        assertThat(String.join("\n", reading.warnings())).contains("line 3 (-2 on 2020-03-02)", "line 6 (2020-03-04)");
    }

    @Test
    void weeksAndGapsInRunningTotalsAreTotals() {
        assertThat(file("week starting,deaths / 2020-03-02,50 / 2020-03-09,30")
                        .deaths(Selection.NOTHING)
                        .series()
                        .counts()
                        .get(1))
                .isEqualTo(new Count(LocalDate.of(2020, 3, 9), LocalDate.of(2020, 3, 15), 30));
        assertThat(file("date,cum_deaths / 2020-03-01,1 / 2020-03-02,3 / 2020-03-05,10")
                        .deaths(Selection.NOTHING)
                        .series()
                        .counts()
                        .get(2))
                .isEqualTo(new Count(LocalDate.of(2020, 3, 3), LocalDate.of(2020, 3, 5), 7));
    }

    @Test
    void johnsHopkinsKeepsTerritoriesApartAndSumsProvinces() {
        MortalityFile file = file(
                "Province/State,Country/Region,Lat,Long,3/12/20,3/13/20,3/14/20 / Bermuda,United Kingdom,32.3,-64.7,0,1,1"
                        + " / ,United Kingdom,55.3,-3.4,8,10,21 / Ontario,Canada,51.2,-85.3,1,1,3 / Quebec,Canada,52.9,-73.5,0,2,2 / ,\"Korea, South\",35.9,127.7,6,7,9");
        assertThat(values(file.deaths("united_kingdom"))).containsExactly(8L, 2L, 11L);
        assertThat(values(file.deaths("Bermuda"))).containsExactly(0L, 1L, 0L);
        assertThat(values(file.deaths("Canada"))).containsExactly(1L, 2L, 2L);
        assertThat(values(file.deaths("Korea, South"))).containsExactly(6L, 1L, 2L);
    }

    @Test
    void numberedSheetsAreToldApartByTheirTitles() throws IOException {
        BiFunction<String, String, List<List<String>>> sheet = (title, count) -> List.of(
                List.of(title),
                List.of("This worksheet contains one table. Some cells refer to notes."),
                List.of("Date", "Wales [note 4]", "England\n[note 4]"),
                List.of("44562", "1", count),
                List.of("2 January 2022", "0", "7"),
                List.of("44564", "2", "3"));
        byte[] workbook = SavedFormsTest.workbook(Map.of(
                "1", sheet.apply("Sheet 1: Daily deaths by date of occurrence, all causes", "1500"),
                "10", sheet.apply("Sheet 10: Daily registrations of deaths involving COVID-19", "80"),
                "11",
                        sheet.apply(
                                "Sheet 11: Daily occurrences of deaths involving COVID-19, registered up to 8 January",
                                "90")));
        assertThat(values(MortalityFile.of("any name", workbook).deaths("England")))
                .containsExactly(90L, 7L, 3L);
        assertThatThrownBy(() -> MortalityFile.of("cut", Arrays.copyOf(workbook, workbook.length / 2))
                        .deaths("England"))
                .hasMessageContaining("damaged");
    }

    @Test
    void theLatestCutOffIsFoundAcrossTheNewYear() {
        String heading = "ONS deaths by actual date of death - registered by ";
        assertThat(values(file("Date," + heading + "2 January," + heading
                                + "25 December / 2020-12-01,9,8 / 2020-12-02,5,4")
                        .deaths(Selection.NOTHING)))
                .containsExactly(9L, 5L);
    }

    @Test
    void aHugelyCompressedWorkbookIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[40 << 20]);
        }
        assertThatThrownBy(
                        () -> MortalityFile.of("big.xlsx", bytes.toByteArray()).deaths("England"))
                .hasMessageContaining("unpacks to more than");
    }

    @Test
    void namesStayTextInOurCsvAndReadBackUnchanged() throws IOException {
        StringWriter csv = new StringWriter();
        Table.of("date", "area", "deaths")
                .add("2020-03-01", "=SUM(A1,\"x\")", -3L)
                .writeCsv(csv);
        assertThat(csv).hasToString("date,area,deaths\n2020-03-01,\"'=SUM(A1,\"\"x\"\")\",-3\n");
        assertThat(file(csv.toString()).areas(Selection.NOTHING)).containsExactly("=SUM(A1,\"x\")");
    }

    @Property(seed = "6", tries = 2000)
    void numbersAreWrittenToEightDigitsAndReadBackExactly(
            @ForAll @DoubleRange(min = -1, max = 1) double mantissa,
            @ForAll @IntRange(min = -8, max = 12) int exponent) {
        double value = mantissa * Math.PI * Math.pow(10, exponent);
        assertThat(Double.parseDouble(Numbers.text(value)))
                .isCloseTo(value, within(6e-8 * Math.abs(value)))
                .isEqualTo(Numbers.asWritten(value));
    }
}
