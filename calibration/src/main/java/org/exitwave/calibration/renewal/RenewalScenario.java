package org.exitwave.calibration.renewal;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;
import org.exitwave.sim.policy.Change;
import org.exitwave.sim.policy.Named;
import org.jspecify.annotations.Nullable;

/** R from each easing date onward. With no R at all, each draw keeps the R that it was fitted. */
public record RenewalScenario(
        @Key(help = "The scenario's name. Without it, one such as r0.85-0.85-0.9.", or = " ")
        String name,

        @Key(help = "The scenario against which its excess is taken. Without it, the first.") @Nullable
        String comparedWith,

        @Key(
                help =
                        "R from each date; the last holds to the end. With a population, a number is Rt on that date. 'times' and 'back' act on the last fitted R, and go back to r0.",
                shorthand = true)
        List<Change> r,

        @Key(help = "The dates. Without them, the study's easing dates.")
        List<LocalDate> from,

        @Key(
                help = "Holds R from the first date at the posterior median of the last period, in every draw.",
                or = "false")
        boolean holdMedian,

        @Key(help = "What the scenario is, in your own words, for the report.") @Nullable
        String description)
        implements Setting<RenewalScenario>, Named {

    public RenewalScenario {
        r.forEach(change -> Check.between("r", Objects.requireNonNullElse(change.to(), 1.0), 0, 50));
        Check.that(!holdMedian || r.isEmpty(), "holdMedian", "cannot go with values of r; remove one of them");
        if (name.isBlank()) {
            Check.that(
                    !r.isEmpty() && r.stream().allMatch(change -> change.to() != null), "name", "is missing; add it");
            name = r.stream().map(change -> Check.plain(change.apply(0, 0))).collect(Collectors.joining("-", "r", ""));
        }
    }

    public static RenewalScenario asFitted(String name) {
        return new RenewalScenario(name, null, List.of(), List.of(), false, null);
    }

    /** This scenario with its own dates, or else the study's. */
    public RenewalScenario dated(List<LocalDate> easing) {
        List<LocalDate> dates = from.isEmpty() ? easing : from;
        int needed = holdMedian ? 1 : r.size();
        Check.that(
                dates.size() >= needed,
                "r",
                "needs " + needed + " dates but has " + dates.size() + "; add them to 'easing', or to its own 'from'");
        Check.that(
                dates.equals(List.copyOf(new TreeSet<>(dates))),
                "from",
                "its dates (or 'easing') must rise, with none repeated");
        return new RenewalScenario(name, comparedWith, r, dates.subList(0, needed), holdMedian, description);
    }
}
