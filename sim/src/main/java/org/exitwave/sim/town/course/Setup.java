package org.exitwave.sim.town.course;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.town.model.Drifting;
import org.exitwave.sim.town.model.Places;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.people.Town;
import org.exitwave.sim.town.people.Traits;

/** What the scenarios of one replicate share: the people, the disease and the random numbers. */
public record Setup(
        TownModel model,
        Town town,
        Draws draws,
        Illnesses illnesses,
        Outcomes outcomes,
        float[] susceptibility,
        float[] outingWeight,
        float[] contagiousness,
        Map<Drifting, double[]> drifts) {
    public static Setup of(TownModel model, long seed, int replicate) {
        return of(model, seed, replicate, Town.of(model, replicate));
    }

    public static Setup of(TownModel model, long seed, int replicate, Town town) {
        Places.Outings outings = model.places().outings();
        float[] susceptibility = new float[Traits.KINDS];
        float[] weight = new float[Traits.KINDS];
        for (int kind : town.kinds()) {
            int age = Traits.ageYears(kind);
            susceptibility[kind] = (float) model.disease().susceptibilityAt(age);
            weight[kind] = (float)
                    (Traits.isResident(kind)
                            ? outings.residentWeight()
                            : age < outings.childAge() ? outings.childWeight() : 1);
        }
        Draws draws = new Draws(seed, replicate);
        Map<Drifting, double[]> drifts = new EnumMap<>(Drifting.class);
        for (Drifting each : Drifting.values()) {
            drifts.put(
                    each, each.factors(model, model.days(), step -> draws.normal(Purpose.DRIFT, step, each.ordinal())));
        }
        Illnesses illnesses = Illnesses.of(model.disease());
        return new Setup(
                model,
                town,
                draws,
                illnesses,
                new Outcomes(model, town),
                susceptibility,
                weight,
                illnesses.contagiousness(
                        model.protection() == null ? 1 : model.protection().onward()),
                drifts);
    }

    /** A case's contagiousness against the mean, but for its strain. */
    public float contagiousness(long infection) {
        return contagiousness[Case.strength(infection)];
    }

    double drift(Drifting what, int day) {
        return Objects.requireNonNull(drifts.get(what))[Math.max(0, day)];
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
