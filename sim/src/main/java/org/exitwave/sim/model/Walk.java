package org.exitwave.sim.model;

import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;

/** The random walk. */
public record Walk(
        @Key(help = "The standard deviation of a step along each axis, in metres.", or = "100")
        double stepSd) implements Setting<Walk> {

    public Walk {
        Check.between("stepSd", stepSd, 0, 100_000);
    }
}
