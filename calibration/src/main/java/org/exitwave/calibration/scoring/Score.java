package org.exitwave.calibration.scoring;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.exitwave.calibration.mortality.Count;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.WeeklyForecast;

/**
 * Weekly forecasts against the deaths seen later. All figures are means over the weeks that the data cover whole.
 *
 * @param wis the weighted interval score of Bracher and others (2021), in deaths a week; lower is better
 * @param weeklyRmse the root mean square error of the median, in deaths a week
 */
public record Score(int weeks, double wis, double weeklyRmse, double coverage50, double coverage95) {
    public static Score of(List<WeeklyForecast> forecasts, DeathSeries truth) {
        int weeks = 0;
        double wis = 0;
        double squares = 0;
        double inside50 = 0;
        double inside95 = 0;
        for (WeeklyForecast week : forecasts) {
            OptionalLong total = weekTotal(truth, week.lastDay());
            if (total.isPresent()) {
                double seen = (double) total.getAsLong();
                weeks++;
                wis += weightedIntervalScore(week, seen);
                squares += (week.at(0.5) - seen) * (week.at(0.5) - seen);
                inside50 += seen >= week.at(0.25) && seen <= week.at(0.75) ? 1 : 0;
                inside95 += seen >= week.at(0.025) && seen <= week.at(0.975) ? 1 : 0;
            }
        }
        return new Score(weeks, wis / weeks, Math.sqrt(squares / weeks), inside50 / weeks, inside95 / weeks);
    }

    /** The score over all the weeks of several. */
    public static Score pooled(List<Score> scores) {
        int weeks = scores.stream().mapToInt(Score::weeks).sum();
        ToDoubleFunction<ToDoubleFunction<Score>> mean = figure -> scores.stream()
                        .mapToDouble(each -> each.weeks * figure.applyAsDouble(each))
                        .sum()
                / weeks;
        return new Score(
                weeks,
                mean.applyAsDouble(Score::wis),
                Math.sqrt(mean.applyAsDouble(each -> each.weeklyRmse * each.weeklyRmse)),
                mean.applyAsDouble(Score::coverage50),
                mean.applyAsDouble(Score::coverage95));
    }

    /** Twice the mean pinball loss over the levels, which equals the score's weighted sum over intervals. */
    static double weightedIntervalScore(WeeklyForecast week, double seen) {
        double loss = 0;
        for (double level : WeeklyForecast.LEVELS) {
            loss += pinball(level, seen - week.at(level));
        }
        return 2 * loss / WeeklyForecast.LEVELS.size();
    }

    static double pinball(double level, double error) {
        return error >= 0 ? level * error : (level - 1) * error;
    }

    /** The deaths of the seven days to a date, if the series covers exactly those. */
    public static OptionalLong weekTotal(DeathSeries series, LocalDate last) {
        List<Count> inside = series.counts().stream()
                .filter(count -> !count.last().isAfter(last) && count.first().isAfter(last.minusDays(7)))
                .toList();
        return inside.stream().mapToInt(Count::days).sum() == 7
                ? OptionalLong.of(inside.stream().mapToLong(Count::value).sum())
                : OptionalLong.empty();
    }
}
