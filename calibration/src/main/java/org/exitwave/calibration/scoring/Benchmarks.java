package org.exitwave.calibration.scoring;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.Quantiles;
import org.exitwave.calibration.results.WeeklyForecast;
import org.exitwave.sim.input.BadInputException;

/** The two forecasts that every model should be held against. */
public final class Benchmarks {
    private Benchmarks() {}

    /**
     * Next week will be like the last. The spread is that of past changes from week to week, taken in both directions
     * and widened by the square root of the horizon, as in a random walk.
     */
    public static List<WeeklyForecast> noChange(DeathSeries known, int weeks) {
        LocalDate reference = known.last();
        double latest = (double) Score.weekTotal(known, reference)
                .orElseThrow(() ->
                        new BadInputException("the week to " + reference + " has missing days; choose another cut"));
        double[] changes = known.first()
                .datesUntil(reference.plusDays(1))
                .flatMapToDouble(day -> {
                    OptionalLong now = Score.weekTotal(known, day);
                    OptionalLong before = Score.weekTotal(known, day.minusDays(7));
                    return now.isEmpty() || before.isEmpty()
                            ? DoubleStream.empty()
                            : LongStream.of(now.getAsLong() - before.getAsLong(), before.getAsLong() - now.getAsLong())
                                    .asDoubleStream();
                })
                .toArray();
        double[] spread = Quantiles.of(changes.length > 0 ? changes : new double[1], WeeklyForecast.LEVELS);
        return IntStream.rangeClosed(1, weeks)
                .mapToObj(horizon -> new WeeklyForecast(
                        reference,
                        horizon,
                        DoubleStream.of(spread)
                                .map(change -> Math.max(0, latest + change * Math.sqrt(horizon)))
                                .toArray()))
                .toList();
    }

    /** The mean of the models' quantiles, level by level. */
    public static List<WeeklyForecast> ensemble(List<List<WeeklyForecast>> models) {
        return IntStream.range(0, models.stream().mapToInt(List::size).min().orElse(0))
                .mapToObj(week -> new WeeklyForecast(
                        models.get(0).get(week).reference(),
                        week + 1,
                        WeeklyForecast.LEVELS.stream()
                                .mapToDouble(level -> models.stream()
                                                .mapToDouble(
                                                        model -> model.get(week).at(level))
                                                .sum()
                                        / models.size())
                                .toArray()))
                .toList();
    }
}
