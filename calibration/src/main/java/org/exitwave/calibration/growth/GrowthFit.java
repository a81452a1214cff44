package org.exitwave.calibration.growth;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;
import org.exitwave.calibration.mortality.Count;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.sim.input.BadInputException;

/** Least squares on the logarithm of counts, per day. */
public record GrowthFit(double rate, double standardError, double rSquared, int points) {
    /** What the line goes through. */
    public enum Basis {
        /** The points are not independent, so the standard error is too small. */
        CUMULATIVE,
        DAILY
    }

    /** Fits the counts that end in a window. Zeros have no logarithm and are left out. */
    public static GrowthFit of(DeathSeries series, LocalDate from, LocalDate to, Basis basis) {
        SimpleRegression line = new SimpleRegression();
        for (Count count : series.usable()) {
            double value = basis == Basis.CUMULATIVE
                    ? (double) series.totalBy(count.last())
                    : (double) count.value() / count.days();
            if (value > 0 && !count.last().isBefore(from) && !count.last().isAfter(to)) {
                line.addData((double) ChronoUnit.DAYS.between(from, count.last()), FastMath.log(value));
            }
        }
        if (line.getN() < 3) {
            throw new BadInputException(
                    series.area() + " has " + line.getN() + " counts above zero from " + from + " to " + to
                            + ", and a growth rate needs 3; move or widen the window (growth.from and growth.to)");
        }
        return new GrowthFit(line.getSlope(), line.getSlopeStdErr(), line.getRSquare(), (int) line.getN());
    }
}
