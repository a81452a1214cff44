package org.exitwave.sim.policy;

import java.util.Objects;
import java.util.stream.Stream;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;
import org.jspecify.annotations.Nullable;

/** A new value for one part of a policy, given outright or relative to the value in force. */
public record Change(
        @Key(help = "The new value. A bare number means this.", shorthand = true) @Nullable
        Double to,

        @Key(help = "Multiplies the value in force.", min = 0, max = 1000) @Nullable
        Double times,

        @Key(help = "Goes this share of the way back to the value before any rule.", share = true) @Nullable
        Double back)
        implements Setting<Change> {

    public Change {
        Check.that(
                Stream.of(to, times, back).filter(Objects::nonNull).count() == 1,
                "",
                "give a number, or exactly one of 'times' and 'back'");
    }

    /** The value after this change. */
    public double apply(double inForce, double original) {
        if (to != null) {
            return to;
        }
        return times != null ? inForce * times : inForce + Objects.requireNonNull(back) * (original - inForce);
    }

    /** Two factors compound, in either order, and so do two steps back. */
    boolean contradicts(Change other) {
        return !equals(other) && (times == null || other.times == null) && (back == null || other.back == null);
    }
}
