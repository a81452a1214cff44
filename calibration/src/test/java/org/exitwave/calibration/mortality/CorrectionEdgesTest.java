package org.exitwave.calibration.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.exitwave.sim.input.Binder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which counts a fit sees: backlogs, incomplete tails and the user's corrections, worked out by hand. */
class CorrectionEdgesTest {
    private static LocalDate date(int day) {
        return LocalDate.of(2020, 3, 2).plusDays(day);
    }

    private static DeathSeries daily(long... deaths) {
        return DeathSeries.daily("A", date(0), deaths);
    }

    private static DeathSeries daily(int days, IntToLongFunction deaths) {
        return daily(IntStream.range(0, days).mapToLong(deaths).toArray());
    }

    private static DeathSeries weekly(long... deaths) {
        return new DeathSeries(
                "A",
                IntStream.range(0, deaths.length)
                        .mapToObj(week -> new Count(date(7 * week), date(7 * week + 6), deaths[week]))
                        .toList(),
                0,
                false);
    }

    private static Corrections corrections(String key, Object value) {
        return Binder.bind(Corrections.class, Map.of(key, value));
    }

    private static List<Long> fitted(DeathSeries series, String key, Object value) {
        return corrections(key, value).apply(series).usable().stream()
                .map(Count::value)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"20, 70, false", "20, 71, true", "2, 42, false", "2, 43, true"})
    void aBacklogIsThreeAndAHalfTimesItsNeighboursAndFortyMore(long usual, long spike, boolean found) {
        for (int at : List.of(0, 10, 19)) {
            assertThat(Backlogs.in(daily(20, day -> day == at ? spike : usual).counts()))
                    .isEqualTo(found ? Set.of(date(at)) : Set.of());
        }
    }

    @Test
    void aWeekdayThatIsAlwaysHighIsNoBacklog() {
        assertThat(Backlogs.in(daily(20, day -> day == 3 || day == 10 ? 500 : 9).counts()))
                .isEmpty();
        assertThat(Backlogs.in(daily(20, day -> day == 3 || day == 11 ? 500 : 9).counts()))
                .containsExactly(date(3), date(11));
    }

    @Test
    void aWeekIsHeldAgainstWeeksButNotAtEitherEnd() {
        assertThat(Backlogs.in(weekly(70, 70, 70, 246, 70, 70, 70, 70).counts()))
                .containsExactly(date(27));
        assertThat(Backlogs.in(weekly(70, 70, 70, 245, 70, 70, 70, 70).counts()))
                .isEmpty();
        assertThat(Backlogs.in(weekly(900, 70, 70, 70, 70, 70, 70, 70, 900).counts()))
                .isEmpty();
    }

    @Test
    void aBacklogKeepsTheRateOfTheSevenCountsBeforeItAndItsSurplusGoesInProportion() {
        // The seven days average 20. The surplus of 270 is three times the 90 deaths of the last three days.
        assertThat(fitted(
                        daily(50, 10, 30, 0, 10, 20, 30, 40, 290),
                        "spreadBack",
                        List.of(Map.of("date", date(8), "days", 3))))
                .containsExactly(50L, 10L, 30L, 0L, 10L, 80L, 120L, 160L, 20L);
        assertThat(fitted(weekly(70, 140, 315), "spreadBack", List.of(Map.of("date", date(16)))))
                .containsExactly(140L, 280L, 105L);
        assertThatThrownBy(() -> fitted(daily(9, 9, 9), "spreadBack", List.of(Map.of("date", date(2)))))
                .hasMessageContaining("no surplus");
        assertThatThrownBy(() -> fitted(daily(0, 0, 9), "spreadBack", List.of(Map.of("date", date(2)))))
                .hasMessageContaining("no earlier deaths");
    }

    @Test
    void daysAreLeftOutKeptAndDroppedAsAskedAndZerosAreFitted() {
        DeathSeries series = new DeathSeries("A", daily(1, 0, 99, 4, 5).counts(), 0, false, Set.of(date(2)));
        assertThat(fitted(series, "keep", List.of(date(2)))).containsExactly(1L, 0L, 99L, 4L, 5L);
        assertThat(fitted(series, "leaveOut", List.of(date(3)))).containsExactly(1L, 0L, 5L);
        assertThat(fitted(series, "dropLast", 1)).containsExactly(1L, 0L, 4L);
        assertThat(fitted(weekly(70, 80, 90), "leaveOut", List.of(date(9)))).containsExactly(70L, 90L);
        assertThat(fitted(daily(8, 5), "completeness", List.of(0.8, 0.25))).containsExactly(10L, 20L);
        assertThat(series.totalBy(date(3))).isEqualTo(104);
        assertThatThrownBy(() -> fitted(series, "leaveOut", List.of(date(5)))).hasMessageContaining("no count for");
        assertThatThrownBy(() -> corrections("completeness", List.of(80))).hasMessageContaining("completeness");
    }

    /** Deaths halve each week from 1,600 a day, so 100 a day are due in the fifth week. */
    @ParameterizedTest
    @CsvSource({"100, 0", "51, 0", "49, 7"})
    void aTailIsIncompleteBelowHalfOfWhatTheTrendExpects(long lastThreeDays, int incomplete) {
        assertThat(Tail.incompleteDays(daily(35, day -> day >= 32 ? lastThreeDays : 1600 >> (day / 7))))
                .isEqualTo(incomplete);
    }

    @Test
    void weekendsAndSmallCountsAreNoTailButALongShortfallIsALongOne() {
        assertThat(Tail.incompleteDays(daily(35, day -> day % 7 >= 4 ? 20 : 100)))
                .isZero();
        assertThat(Tail.incompleteDays(daily(35, day -> day >= 32 ? 0 : 9))).isZero();
        assertThat(Tail.incompleteDays(weekly(700, 700, 700, 700, 400))).isZero();
        assertThat(Tail.incompleteDays(weekly(700, 700, 700, 700, 300))).isBetween(7, 9);
        assertThat(Tail.incompleteDays(daily(35, day -> day >= 32 ? 10 : day >= 25 ? 60 : 100)))
                .isBetween(10, 12);
    }

    @Test
    void theWarningOfATailStopsOnceTheTailIsCutOrMended() {
        Reading reading = new Reading(daily(35, day -> day >= 32 ? 10 : 100), "", List.of(), Map.of());
        assertThat(reading.until(date(28)).warnings())
                .singleElement()
                .asString()
                .contains("--until " + date(27));
        assertThat(reading.until(date(27)).warnings()).isEmpty();
        assertThat(reading.until(null, corrections("dropLast", 3)).warnings()).isEmpty();
        assertThat(reading.until(null, corrections("completeness", List.of(0.1, 0.1, 0.1)))
                        .warnings())
                .isEmpty();
    }
}
