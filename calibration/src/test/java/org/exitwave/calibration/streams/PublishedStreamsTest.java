package org.exitwave.calibration.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.calibration.mortality.Count;
import org.exitwave.calibration.mortality.Selection;
import org.exitwave.calibration.tables.TableSource;
import org.exitwave.calibration.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected totals are the check totals of the files' sources, or sums made with Python's csv module. */
class PublishedStreamsTest {
    private static final Selection ENGLAND = Selection.of("England");
    private static final List<String> STRAINS = List.of("original", "alpha", "delta");

    private static Path path(String name) {
        return RealData.file("pandemic/" + name + ".csv");
    }

    private static TableSource open(String name) {
        return TableSource.open(path(name));
    }

    private static List<Long> totals(String name, Selection selection) {
        DoseTable table = DoseTable.read(open("vaccination/" + name), selection, null);
        return IntStream.rangeClosed(1, 3)
                .mapToObj(dose -> Math.round(table.bands().stream()
                        .mapToDouble(band -> band.total(dose))
                        .sum()))
                .toList();
    }

    @Test
    void dosesAddUp() {
        assertThat(totals("doses_daily_by_age_england", ENGLAND))
                .containsExactly(42_905_213L, 39_407_112L, 28_628_384L);
        assertThat(totals("doses_weekly_by_age_and_region", ENGLAND))
                .containsExactly(42_905_231L, 39_407_110L, 28_628_405L);
        assertThat(totals("nhs_cumulative_doses_by_region", Selection.of("Unknown or outside")))
                .containsExactly(621_981L, 264_557L, 107_070L);
    }

    @Test
    void schoolsAreOpenWhereOnlyTheFiguresAreMissing() {
        SchoolAttendance schools = SchoolAttendance.read(
                open("behaviour/school_attendance_england"), open("behaviour/school_closures_england"), ENGLAND, null);
        assertThat(Stream.of(
                                "2020-04-13",
                                "2020-08-10",
                                "2020-09-02",
                                "2020-10-21",
                                "2020-10-28",
                                "2021-01-06",
                                "2021-07-21",
                                "2022-01-03")
                        .mapToDouble(day -> schools.on(LocalDate.parse(day)).orElseThrow())
                        .toArray())
                .containsExactly(new double[] {0.004, 0.01, 0.87, 0.867, 0.01, 0.134, 0.741, 0.01}, within(1e-9));
    }

    @Test
    void admissionsSurveysAndStrainsHaveTheirCheckTotals() {
        assertThat(Stream.of("daily_by_region", "admissions_by_age_england")
                        .map(name -> Admissions.read(open("hospital/" + name), ENGLAND, null).counts().stream()
                                .mapToLong(Count::value)
                                .sum()))
                .containsExactly(544_468L, 539_632L);
        assertThat(Positivity.read(Positivity.Of.SWABS, open("surveys/ons_infection_survey_positivity"), ENGLAND, null)
                        .estimates())
                .filteredOn(each -> each.first().equals(LocalDate.of(2021, 1, 3)))
                .singleElement()
                .satisfies(each -> assertThat(each.share()).isCloseTo(0.0208, within(1e-9)));
        assertThat(Positivity.read(Positivity.Of.SWABS, open("surveys/react1_rounds_by_region"), ENGLAND, null)
                        .estimates())
                .hasSize(16)
                .first()
                .satisfies(each -> assertThat(each.share()).isCloseTo(0.00156, within(1e-9)));
        assertThat(Positivity.read(Positivity.Of.BLOOD, open("surveys/ons_antibody_by_region"), ENGLAND, null)
                        .estimates()
                        .get(0)
                        .share())
                .isCloseTo(0.073, within(1e-9));
        StrainCounts strains = StrainCounts.read(open("variants/variants_daily_by_region"), ENGLAND, null, List.of());
        assertThat(strains.strains()).containsExactly("original", "alpha", "delta", "omicron");
        assertThat(strains.samples().stream()
                        .mapToLong(StrainCounts.Sample::total)
                        .sum())
                .isEqualTo(725_724L);
    }

    @Test
    void theSGeneShowsAlphaAndThenDelta() {
        Map<LocalDate, List<Long>> days = StrainCounts.read(
                        open("variants/s_gene_daily_by_region"), Selection.of("South West"), null, STRAINS)
                .samples()
                .stream()
                .collect(Collectors.toMap(StrainCounts.Sample::last, StrainCounts.Sample::counts));
        assertThat(days.get(LocalDate.of(2021, 7, 31))).containsExactly(0L, 0L, 149L);
        assertThat(days.get(LocalDate.of(2021, 1, 5)))
                .satisfies(counts -> assertThat(counts.subList(0, 2)).allMatch(count -> count > 0))
                .endsWith(0L);
    }

    private static DatedFigures read(String name, TableSource file, LocalDate until) {
        return switch (name.replaceFirst("/.*", "")) {
            case "vaccination" -> DoseTable.read(file, ENGLAND, until);
            case "behaviour" -> SchoolAttendance.read(file, open("behaviour/school_closures_england"), ENGLAND, until);
            case "hospital" -> Admissions.read(file, ENGLAND, until);
            case "variants" -> StrainCounts.read(file, ENGLAND, until, STRAINS);
            default ->
                name.contains("antibody")
                        ? Positivity.read(Positivity.Of.BLOOD, file, ENGLAND, until)
                        : Positivity.read(Positivity.Of.SWABS, file, ENGLAND, until);
        };
    }

    /** A Wednesday, so that weeks and survey periods lie across it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "vaccination/doses_daily_by_age_england", "vaccination/doses_weekly_by_age_and_region",
                        "vaccination/nhs_cumulative_doses_by_region",
                "behaviour/school_attendance_england", "hospital/daily_by_region",
                        "surveys/ons_infection_survey_positivity",
                "surveys/ons_antibody_by_region", "variants/variants_daily_by_region"
            })
    void nothingAfterTheCutHasAnyEffect(String name) throws IOException {
        LocalDate until = LocalDate.of(2021, 2, 17);
        Pattern date = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
        Predicate<String> later = line -> date.matcher(line)
                .results()
                .anyMatch(found -> LocalDate.parse(found.group())
                        .plusDays(name.contains("weekly") ? 6 : 0)
                        .isAfter(until));
        List<String> lines = Files.readAllLines(path(name));
        DatedFigures whole = read(name, open(name), until);
        assertThat(whole.last()).isBetween(until.minusDays(7), until);
        for (Stream<String> changed : List.of(
                lines.stream().filter(later.negate()),
                lines.stream()
                        .map(line -> later.test(line) ? line.replaceAll("(?<=,)[\\d.]+(?=,|$)", "-98765.5") : line))) {
            TableSource file = TableSource.of(
                    path(name).toString(),
                    changed.collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8));
            assertThat(read(name, file, until)).isEqualTo(whole);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "vaccination/nhs_cumulative_doses_by_region",
                "hospital/daily_by_region",
                "surveys/react1_rounds_by_region",
                "surveys/ons_antibody_by_region",
                "variants/s_gene_daily_by_region"
            })
    void whatIsPrintedReadsBackTheSame(String name) throws IOException {
        LocalDate until = LocalDate.of(2021, 5, 26);
        String printed = csv(read(name, open(name), until));
        assertThat(csv(read(name, TableSource.of("printed.csv", printed.getBytes(StandardCharsets.UTF_8)), until)))
                .isEqualTo(printed);
    }

    private static String csv(DatedFigures figures) throws IOException {
        StringWriter text = new StringWriter();
        figures.table().writeCsv(text);
        return text.toString();
    }
}
