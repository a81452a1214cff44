package org.exitwave.sim.town.course;

import java.time.LocalDate;
import java.util.Objects;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.town.model.Seeding;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.people.Town;
import org.exitwave.sim.town.people.Traits;

/** Places the first cases, and the infections of {@code seeding}. */
final class Seeds {
    /** So that a town in which almost nobody can be infected does not search for ever. */
    private static final int TRIES_PER_CASE = 1000;

    private static final int USUAL_FIRST_CASES = 200;

    private Seeds() {}

    static boolean arePlacedOn(TownModel model, LocalDate date) {
        return model.seeding() != null && !date.isAfter(model.seeding().until());
    }

    static void place(Setup setup, Cohorts cohorts, int day) {
        TownModel model = setup.model();
        Seeding seeding = model.seeding();
        int size = model.agentCount();
        if (day == 0) {
            int usual = seeding != null ? 0 : Math.max(1, Math.min(USUAL_FIRST_CASES, size / 20));
            infect(
                    setup,
                    cohorts,
                    -1,
                    Objects.requireNonNullElse(model.population().firstCases(), usual),
                    false);
        }
        LocalDate date = model.start().plusDays(day);
        if (seeding != null && arePlacedOn(model, date)) {
            double expected = size * seeding.shareOn(date, size * model.peoplePerAgent());
            infect(setup, cohorts, day, (int) (expected + setup.draws().uniform(Purpose.SEEDING, day, -1)), true);
        }
    }

    /** Seeds strike as outings would, by susceptibility and weight. */
    private static void infect(Setup setup, Cohorts cohorts, int batch, int count, boolean weighted) {
        Town town = setup.town();
        int placed = 0;
        for (long attempt = 0; placed < count && attempt < (long) TRIES_PER_CASE * count; attempt++) {
            long bits = setup.draws().bits(Purpose.SEEDING, batch, attempt);
            int person = (int) (((bits >>> 32) * town.size()) >>> 32);
            int kind = Traits.kind(town.traits(person));
            if (!weighted || (bits & 0xffffff) * 0x1p-24 < setup.susceptibility()[kind] * setup.outingWeight()[kind]) {
                placed += cohorts.begin(cohorts.illnessOf(person, town.traits(person)));
            }
        }
    }
}
