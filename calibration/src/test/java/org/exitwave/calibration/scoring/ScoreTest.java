package org.exitwave.calibration.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.LongStream;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.WeeklyForecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoreTest {
    private static final LocalDate FRIDAY = LocalDate.of(2020, 6, 12);

    /** Uniform from 0 to 100. */
    private static final WeeklyForecast UNIFORM = new WeeklyForecast(
            FRIDAY,
            1,
            WeeklyForecast.LEVELS.stream().mapToDouble(level -> 100 * level).toArray());

    /** Equation 1 of Bracher and others (2021), term by term. */
    @ParameterizedTest
    @ValueSource(doubles = {-10, 37, 50, 140})
    void theScoreIsTheWeightedSumOfIntervalScores(double seen) {
        double sum = 0.5 * Math.abs(seen - 50);
        for (double alpha : new double[] {0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}) {
            double lower = 50 * alpha;
            double upper = 100 - lower;
            sum += alpha / 2 * (upper - lower + 2 / alpha * (Math.max(0, lower - seen) + Math.max(0, seen - upper)));
        }
        assertThat(Score.weightedIntervalScore(UNIFORM, seen)).isCloseTo(sum / 11.5, within(1e-9));
    }

    @Test
    void onlyWholeWeeksAreScored() {
        Score score = Score.of(
                List.of(UNIFORM, new WeeklyForecast(FRIDAY, 2, UNIFORM.quantiles())),
                DeathSeries.daily("here", FRIDAY.plusDays(1), 12, 12, 12, 12, 12, 12, 12, 12, 12));
        assertThat(List.of(score.weeks(), score.weeklyRmse(), score.coverage50(), score.coverage95()))
                .containsExactly(1, 34.0, 0.0, 1.0);
    }

    @Test
    void theBenchmarksAreLastWeekAndTheMeanOfQuantiles() {
        DeathSeries known = DeathSeries.daily(
                "here", FRIDAY.minusDays(20), LongStream.range(100, 121).toArray());
        List<WeeklyForecast> flat = Benchmarks.noChange(known, 4);
        assertThat(flat.get(3).at(0.5)).isEqualTo(7 * 117);
        assertThat(flat.get(3).at(0.99)).isEqualTo(7 * 117 + 2 * 49);
        assertThat(Benchmarks.ensemble(List.of(flat, List.of(UNIFORM))).get(0).at(0.5))
                .isEqualTo((7 * 117 + 50) / 2.0);
    }
}
