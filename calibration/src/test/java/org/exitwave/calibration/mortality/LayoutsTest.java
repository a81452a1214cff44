package org.exitwave.calibration.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layouts in which a wrong series lies ready to be taken. */
class LayoutsTest {
    private static final LocalDate MONDAY = LocalDate.of(2020, 3, 2);

    private static Reading read(String text, String area) {
        return MortalityFile.of("deaths", text.replace(" / ", "\n").getBytes(StandardCharsets.UTF_8))
                .deaths(Selection.NOTHING.with("area", area));
    }

    private static Reading series(String heading, int days, IntUnaryOperator value) {
        return read(
                "date," + heading + "\n"
                        + IntStream.range(0, days)
                                .mapToObj(day -> MONDAY.plusDays(day) + "," + value.applyAsInt(day))
                                .collect(Collectors.joining("\n")),
                null);
    }

    private static List<Long> values(Reading reading) {
        return reading.series().counts().stream().map(Count::value).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "date,All deaths,COVID-19 / 2020-03-01,900,5 / 2020-03-02,910,3 |",
                "date,area,cause,deaths / 2020-03-01,A,All causes,900 / 2020-03-01,A,COVID-19,5 / 2020-03-02,A,All causes,910 / 2020-03-02,A,COVID-19,3 |",
                "date,area,deaths,note / 2020-03-01,A,5,All deaths revised / 2020-03-02,A,3, |",
                "date,All ages,<1,01-04,90+ / 2020-03-01,5,0,0,2 / 2020-03-02,3,0,1,1 |",
                "date,Cumbria,Devon / 2020-03-01,5,1 / 2020-03-02,3,1 | Cumbria",
                "date,deaths_england,deaths_wales / 2020-03-01,9,5 / 2020-03-02,7,3 | Wales",
                "year,month,day,deaths / 2020,3,1,5 / 2020,3,2,3 |",
                "Date,Country/Region,Province/State,Deaths / 2020-03-01,UK,,5 / 2020-03-02,UK,,3 / 2020-03-01,UK,Bermuda,1 / 2020-03-02,UK,Bermuda,0 | UK",
                "{\"A\": {\"location\": \"Here\", \"data\": [{\"date\": \"2020-03-01\", \"new_deaths\": 5}, {\"date\": \"2020-03-02\", \"new_deaths\": 3},]}, \"B\": {\"location\": \"There\", \"data\": [{\"date\": \"2020-03-01\", \"new_deaths\": NaN}, {\"date\": \"2020-03-02\", \"new_deaths\": 1}]}} | Here"
            })
    void theEpidemicsOwnDeathsAreTaken(String text, String area) {
        assertThat(values(read(text, area))).containsExactly(5L, 3L);
    }

    @Test
    void aStateIsTheSumOfItsCounties() {
        String table =
                "Admin2,Province_State,Country_Region,3/13/20,3/14/20,3/15/20 / Ash,Ohio,US,1,2,4 / Elm,Ohio,US,0,1,1 / Oak,Iowa,US,7,7,9";
        assertThat(values(read(table, "Ohio"))).containsExactly(1L, 2L, 2L);
        assertThat(values(read(table, "Oak"))).containsExactly(7L, 0L, 2L);
    }

    @Test
    void runningTotalsSurviveATypingSlipAndGrowthIsNoRunningTotal() {
        assertThat(series("total_deaths", 60, day -> day == 30 ? 0 : 10 * day)
                        .series()
                        .totalBy(LocalDate.MAX))
                .isEqualTo(590);
        assertThatThrownBy(() -> series("deaths", 60, day -> day == 30 ? 0 : 10 * day))
                .hasMessageContaining("--counts");
        assertThat(series("daily deaths", 26, day -> day).series().totalBy(LocalDate.MAX))
                .isEqualTo(25 * 26 / 2);
    }

    @Test
    void weeksAreKnownAmongZerosByTheirNumberAndAcrossAHoliday() {
        assertThat(series("new_deaths", 56, day -> day % 7 == 6 ? 70 : 0)
                        .series()
                        .counts())
                .hasSize(8)
                .allMatch(week -> week.days() == 7 && week.value() == 70);
        assertThat(read("year_week,deaths / 2020-10,5 / 2020-11,3", null)
                        .series()
                        .first())
                .isEqualTo(MONDAY);
        Reading holiday = read("Week ending,deaths / 2020-03-27,9 / 2020-04-03,5 / 2020-04-09,8 / 2020-04-17,6", null);
        assertThat(holiday.series().counts()).hasSize(4).allMatch(week -> week.days() == 7);
        assertThat(holiday.warnings()).singleElement().asString().contains("line 4");
    }

    @Test
    void aCountWithNoDateIsReportedByLine() {
        assertThat(read("date,deaths / 2020-03-01,5 / ,4 / 2020-03-03,1", null).warnings())
                .singleElement()
                .asString()
                .contains("line 3", "no date");
        assertThatThrownBy(() -> read("deaths,date / 5,2020-03-01 / 4,2 Mrch 2020 / 1,2020-03-03", null))
                .hasMessageContaining("line 3");
    }
}
