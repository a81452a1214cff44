package org.exitwave.sim.model;

import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;

/** A lognormal duration, rounded to whole days and at least one. */
public record LognormalDays(
        @Key(help = "The mean of the logarithm of the days.")
        double meanlog,

        @Key(help = "The standard deviation of the logarithm of the days.")
        double sdlog)
        implements Setting<LognormalDays> {

    private static final int LONGEST_DAYS = 9000;

    public LognormalDays {
        Check.between("meanlog", meanlog, -5, 9);
        Check.between("sdlog", sdlog, 0, 3);
    }

    static LognormalDays withMean(double meanDays, double sdlog) {
        return new LognormalDays(StrictMath.log(meanDays) - sdlog * sdlog / 2, sdlog);
    }

    /** The duration for a standard normal draw. StrictMath rounds alike on every JVM. */
    public int days(double normal) {
        return (int) Math.max(1, Math.min(LONGEST_DAYS, Math.round(StrictMath.exp(meanlog + sdlog * normal))));
    }
}
