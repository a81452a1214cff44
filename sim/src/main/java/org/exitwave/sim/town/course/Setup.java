package org.exitwave.sim.town.course;

import org.exitwave.sim.policy.Place;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.town.model.Places;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.people.Town;
import org.exitwave.sim.town.people.Traits;

/** What the scenarios of one replicate share: the people, the disease and the luck. */
public record Setup(
        TownModel model,
        Town town,
        Draws draws,
        Illnesses illnesses,
        Outcomes outcomes,
        float[] susceptibility,
        float[] outingWeight) {
    public static Setup of(TownModel model, long seed, int replicate) {
        Town town = Town.of(model, replicate);
        Places.Outings outings = model.places().outings();
        float[] susceptibility = new float[Traits.KINDS];
        float[] weight = new float[Traits.KINDS];
        for (int kind : town.kinds()) {
            int age = Traits.ageYears(kind);
            susceptibility[kind] =
                    (float) (age < Places.ADULT_AGE ? model.disease().childSusceptibility() : 1);
            weight[kind] = (float)
                    (Traits.isResident(kind)
                            ? outings.residentWeight()
                            : age < outings.childAge() ? outings.childWeight() : 1);
        }
        return new Setup(
                model,
                town,
                new Draws(seed, replicate),
                Illnesses.of(model.disease()),
                new Outcomes(model, town),
                susceptibility,
                weight);
    }

    /** How much a person of this kind belongs to a place: their weight on outings, and elsewhere 1 or 0. */
    public double membership(Place place, int kind) {
        return switch (place) {
            case HOME -> Traits.isResident(kind) ? 0 : 1;
            case OUTINGS -> outingWeight[kind];
            case SCHOOL, WORK, CARE -> Traits.role(kind).place() == place ? 1 : 0;
        };
    }
}
