package org.exitwave.calibration.renewal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/** The renewal equation: from R on each day to infections, and from infections to expected deaths. */
public final class Renewal {
    static final int SEEDED_DAYS = 6;

    /** Keeps a runaway forecast finite. */
    private static final double MOST_INFECTIONS = 1e100;

    final Lags generation;
    final Lags death;

    /** Infinite when the susceptible are not depleted. */
    final double population;

    public Renewal(RenewalModel model) {
        generation = new Lags(model.generationInterval().byWholeDays());
        death = new Lags(DoubleStream.of(Delay.roundedSum(model.deathDelay()))
                .map(chance -> chance * model.fatalityRatio())
                .toArray());
        population = Objects.requireNonNullElse(model.population(), Double.POSITIVE_INFINITY);
    }

    /**
     * Continues the infections from day {@code from}.
     *
     * @param pressure receives each day's sum of earlier infections weighted by the generation interval
     */
    void spread(double[] r, int from, double[] infections, double[] pressure) {
        double susceptible = population - StatUtils.sum(infections, 0, from);
        for (int day = from; day < infections.length; day++) {
            double attempts = r[day] * generation.next(infections, from, day, pressure);
            infections[day] = depletes()
                    ? Math.max(0, susceptible) * -FastMath.expm1(-attempts / population)
                    : attempts < MOST_INFECTIONS ? attempts : MOST_INFECTIONS;
            susceptible -= infections[day];
        }
    }

    boolean depletes() {
        return Double.isFinite(population);
    }

    /**
     * The R that gives this Rt on a day, among the people who are still susceptible then.
     *
     * @param infections the epidemic up to the day {@code from}, which {@code r} continues
     */
    double rGiving(double rt, int day, double[] r, int from, double[] infections) {
        if (!depletes() || day <= 0 || day >= r.length) {
            return rt;
        }
        double[] sofar = Arrays.copyOf(infections, Math.max(day, from));
        spread(r, from, sofar, new double[sofar.length]);
        return rt / Math.max(1e-6, 1 - StatUtils.sum(sofar, 0, day) / population);
    }
}
