package org.exitwave.sim.rules;

import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.jspecify.annotations.Nullable;

/** Immunity that wanes lasts an exponential time, rounded up to whole days. */
public final class Waning {
    /** Later than any simulated day. */
    public static final int NEVER = Short.MAX_VALUE;

    private Waning() {}

    /** The day on which a person who is immune from a day is susceptible again. Without a mean, never. */
    public static int susceptibleAgainOn(Draws draws, @Nullable Double meanDays, int person, int from) {
        if (meanDays == null) {
            return NEVER;
        }
        double days = -meanDays * StrictMath.log(1 - draws.uniform(Purpose.IMMUNE_PERIOD, person, from));
        return (int) Math.min(NEVER, from + 1 + days);
    }
}
