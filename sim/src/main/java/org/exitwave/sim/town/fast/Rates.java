package org.exitwave.sim.town.fast;

import org.exitwave.sim.policy.Place;
import org.exitwave.sim.town.course.Rhythm;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.course.TownDay;
import org.exitwave.sim.town.people.Traits;
import org.jspecify.annotations.Nullable;

/** A day's behaviour as tables by {@link Traits#kind}, for the three streams of contacts: home, group and outings. */
final class Rates {
    static final int HOME = 0;
    static final int GROUP = 1;
    static final int OUTINGS = 2;
    static final int STREAMS = 3;

    /** The contacts that a source tries in its whole illness, as if all its targets attended as much as any do. */
    final float[][] tried = new float[STREAMS][Traits.KINDS];

    /** The chance that a contact tried on a susceptible target infects it, if the target keeps no more distance than the source. */
    final float[][] accepted = new float[STREAMS][Traits.KINDS];

    /** The share of encounters that are not at a distance. */
    final float[][] close = new float[STREAMS][Traits.KINDS];

    static @Nullable Place place(int stream, int traits) {
        return stream == HOME
                ? Place.HOME
                : stream == OUTINGS ? Place.OUTINGS : Traits.role(traits).place();
    }

    void fill(TownDay today) {
        Setup setup = today.setup();
        for (int stream = 0; stream < STREAMS; stream++) {
            for (int kind : setup.town().kinds()) {
                Place place = place(stream, kind);
                if (place == null) {
                    continue;
                }
                Rhythm rhythm = today.at(place);
                int age = Traits.ageYears(kind);
                double presence = rhythm.attendance(age) * setup.membership(place, kind);
                double highest = rhythm.highestAttendance(age);
                close[stream][kind] = (float) (1 - rhythm.policy(age).distancing());
                tried[stream][kind] =
                        (float) (rhythm.contactsPerAttendance(age) * presence * highest) * close[stream][kind];
                accepted[stream][kind] = highest > 0 ? (float) (presence / highest) * setup.susceptibility()[kind] : 0;
            }
        }
    }
}
