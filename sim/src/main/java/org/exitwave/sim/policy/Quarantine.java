package org.exitwave.sim.policy;

import java.time.LocalDate;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;

/** A whole household keeps away from everyone else when one of its members shows symptoms. */
public record Quarantine(
        @Key(help = "The first day of household quarantine.")
        LocalDate from,

        @Key(help = "The share of households that comply.", share = true)
        double coverage,

        @Key(help = "Days of quarantine after each first symptom.", or = "14")
        int days)
        implements Setting<Quarantine> {

    public Quarantine {
        Check.between("days", days, 0, 365);
    }
}
