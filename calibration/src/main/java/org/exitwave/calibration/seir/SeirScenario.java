package org.exitwave.calibration.seir;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;
import org.exitwave.sim.policy.Named;
import org.jspecify.annotations.Nullable;

/** A course of transmission in the SEIR model. */
public record SeirScenario(
        @Key(help = "The scenario's name.", shorthand = true)
        String name,

        @Key(help = "The scenario against which its excess is taken. Without it, the first.") @Nullable
        String comparedWith,

        @Key(help = "Further corners of transmission. They replace those of the lockdown from their first date.")
        List<SeirModel.Knot> transmission,

        @Key(
                help = "Moves all of it this many days earlier, keeps the initial state, and ends as much sooner.",
                or = "0")
        int earlierDays,

        @Key(help = "Its last day. Without it, the study's.") @Nullable
        LocalDate end)
        implements Setting<SeirScenario>, Named {

    public SeirScenario {
        SeirModel.Knot.checkOrder("transmission", transmission);
        Check.between("earlierDays", earlierDays, -60, 60);
    }

    public static SeirScenario lockdownHeld(String name) {
        return new SeirScenario(name, null, List.of(), 0, null);
    }

    /** Transmission as a share of normal, against days since the model's start. */
    DoubleUnaryOperator share(SeirModel model) {
        List<SeirModel.Knot> knots = Stream.concat(
                        model.lockdown().stream()
                                .filter(knot -> transmission.isEmpty()
                                        || knot.date()
                                                .isBefore(transmission.get(0).date())),
                        transmission.stream())
                .toList();
        double[] times = knots.stream()
                .mapToDouble(
                        knot -> (double) ChronoUnit.DAYS.between(model.growth().from(), knot.date()))
                .toArray();
        double[] shares = knots.stream().mapToDouble(SeirModel.Knot::share).toArray();
        return time -> {
            int found = Arrays.binarySearch(times, time);
            int next = found >= 0 ? found : -found - 1;
            if (next == 0 || next == times.length) {
                return shares[Math.min(next, times.length - 1)];
            }
            return shares[next - 1]
                    + (shares[next] - shares[next - 1]) * (time - times[next - 1]) / (times[next] - times[next - 1]);
        };
    }
}
