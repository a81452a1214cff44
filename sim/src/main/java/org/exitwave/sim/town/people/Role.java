package org.exitwave.sim.town.people;

import org.exitwave.sim.policy.Place;
import org.jspecify.annotations.Nullable;

/** Where a person spends the working day. */
public enum Role {
    NONE(null),
    PUPIL(Place.SCHOOL),
    WORKER(Place.WORK),
    CARER(Place.CARE),
    RESIDENT(Place.CARE);

    private final @Nullable Place place;

    Role(@Nullable Place place) {
        this.place = place;
    }

    public @Nullable Place place() {
        return place;
    }
}
