package org.exitwave.viz.sections;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.exitwave.calibration.results.Band;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.results.WeeklyForecast;
import org.junit.jupiter.api.Test;

class OutlookTest {
    private static final LocalDate FIRST = LocalDate.of(2020, 6, 1);

    private static Outlook outlook(LocalDate dataEnd, List<WeeklyForecast> weeks) {
        List<Band> days = Stream.of(100.0, 50.0, 20.0, 10.0)
                .map(deaths -> Band.of(new double[] {deaths}))
                .toList();
        Projection hold =
                new Projection("hold", "", FIRST, Map.of(Measures.DEATHS, days), Map.of(), Map.of(), List.of());
        return new Outlook(
                Results.asRead(List.of(hold)),
                dataEnd,
                Optional.of(Outlook.was("R", Band.of(new double[] {0.8}))),
                weeks,
                Optional.empty(),
                false);
    }

    @Test
    void deathsToComeAreKeptApartFromThosePast() {
        LocalDate end = FIRST.plusDays(1);
        WeeklyForecast week = new WeeklyForecast(
                end,
                1,
                WeeklyForecast.LEVELS.stream().mapToDouble(level -> 40 * level).toArray());
        assertThat(outlook(end, List.of(week)).lead())
                .isEqualTo(
                        "R was 0.80 on 2 June 2020, the last day of data. Under 'hold', the model gives 20 deaths (1 to 39) in the next week, and a mean of 30 by 4 June 2020, on top of the 150 that it gives so far.");
    }

    @Test
    void aFitAloneForecastsNothing() {
        Outlook outlook = outlook(FIRST.plusDays(3), List.of());
        assertThat(outlook.lead()).endsWith("180 deaths up to then, and forecasts no further.");
        assertThat(outlook.comingWeeks(any -> List.of())).isEmpty();
    }
}
