package org.exitwave.sim.model;

import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;

/** How nearness becomes a dose, and a dose an infection. */
public record Exposure(
        @Key(help = "Nobody farther than this from a contagious person gets a dose, in metres.", or = "5")
        double radius,

        @Key(help = "Shorter distances count as this one, in metres.", or = "0.2")
        double nearest,

        @Key(help = "The distance that distancing keeps, in metres.", or = "2")
        double keptDistance,

        @Key(help = "A person is infected if susceptibility times the day's dose exceeds this.", or = "1")
        double threshold,

        @Key(help = "Also counts contacts between everyone, which is slower.", or = "false")
        boolean countAllContacts)
        implements Setting<Exposure> {

    public Exposure {
        Check.between("radius", radius, 0.1, 100);
        Check.between("nearest", nearest, 0.01, 100);
        Check.between("keptDistance", keptDistance, 0, 100);
        Check.positive("threshold", threshold);
    }
}
