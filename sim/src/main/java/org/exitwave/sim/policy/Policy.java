package org.exitwave.sim.policy;

import java.io.Serializable;
import org.exitwave.sim.input.PublicApi;

/**
 * A policy of your own, asked each dated morning for each age, after the study's rules and triggers. It must be a
 * pure function, because replicates share it across threads; read the past from the situation.
 */
@PublicApi
@FunctionalInterface
public interface Policy extends Serializable {
    /** Returns how people of this age behave today; {@code planned} to change nothing. */
    Restrictions decide(Situation today, int ageYears, Restrictions planned);

    /** The same for one place of a town. Unless overridden, {@link #decide} governs school, work and outings. */
    default Restrictions decideAt(Situation today, Place place, int ageYears, Restrictions planned) {
        return place.isPublic() ? decide(today, ageYears, planned) : planned;
    }
}
