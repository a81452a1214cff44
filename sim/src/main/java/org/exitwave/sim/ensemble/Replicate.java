package org.exitwave.sim.ensemble;

import java.io.Serializable;
import java.util.List;

/** The outcomes of a job, in the order of its scenarios; none if the epidemic died out before the anchor. */
public record Replicate(List<Outcome> outcomes) implements Serializable {
    public boolean diedOut() {
        return outcomes.isEmpty();
    }
}
