package org.exitwave.sim.policy;

import java.util.Locale;
import org.exitwave.sim.input.PublicApi;
import org.jspecify.annotations.Nullable;

/** Where the people of a town meet. */
@PublicApi
public enum Place {
    HOME,
    SCHOOL,
    WORK,
    OUTINGS,
    CARE;

    /** Whether a rule that names no place applies here: at school, at work and on outings. */
    public boolean isPublic() {
        return this != HOME && this != CARE;
    }

    /** Whether a rule for {@code at} applies in {@code place}. Null is no place in particular, as in the square. */
    static boolean covers(@Nullable Place at, @Nullable Place place) {
        return at == null ? place == null || place.isPublic() : at == place;
    }

    /** Its name as a study spells it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
