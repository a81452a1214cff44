package org.exitwave.sim.town.course;

import org.exitwave.sim.policy.Conduct;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.town.people.Traits;
import org.jspecify.annotations.Nullable;

/** A day's behaviour as tables by {@link Traits#kind}, for the three streams of contacts: home, group and outings. */
public final class Rates {
    public static final int HOME = 0;
    public static final int GROUP = 1;
    public static final int OUTINGS = 2;
    public static final int STREAMS = 3;

    /** The contacts that a source tries in its whole illness, as if all its targets attended as much as any do. */
    private final float[][] tried = new float[STREAMS][Traits.KINDS];

    /** The chance that a contact tried on a susceptible target infects it, if the target keeps no more distance than the source. */
    private final float[][] accepted = new float[STREAMS][Traits.KINDS];

    /** The share of encounters that are not at a distance. */
    private final float[][] close = new float[STREAMS][Traits.KINDS];

    public static @Nullable Place place(int stream, int traits) {
        return stream == HOME
                ? Place.HOME
                : stream == OUTINGS ? Place.OUTINGS : Traits.role(traits).place();
    }

    public void fill(TownDay today) {
        for (Place place : Place.values()) {
            fill(today.setup(), place, today.at(place));
        }
    }

    private void fill(Setup setup, Place place, Rhythm rhythm) {
        int stream = place == Place.HOME ? HOME : place == Place.OUTINGS ? OUTINGS : GROUP;
        float[] susceptibility = setup.susceptibility();
        int last = -1;
        for (int kind : setup.town().kinds()) {
            if (stream == GROUP && Traits.role(kind).place() != place) {
                continue;
            }
            // Most ages behave as the one before, and a small epidemic spends a tenth of its time here.
            if (kind == last + 1
                    && Traits.ageYears(kind) > 0
                    && !rhythm.changesAt(Traits.ageYears(kind))
                    && susceptibility[kind] == susceptibility[last]
                    && setup.outingWeight()[kind] == setup.outingWeight()[last]) {
                close[stream][kind] = close[stream][last];
                tried[stream][kind] = tried[stream][last];
                accepted[stream][kind] = accepted[stream][last];
            } else {
                fill(stream, kind, rhythm, setup.membership(place, kind), susceptibility[kind]);
            }
            last = kind;
        }
    }

    private void fill(int stream, int kind, Rhythm rhythm, double membership, float susceptibility) {
        int age = Traits.ageYears(kind);
        Conduct conduct = rhythm.conduct(age);
        double presence = conduct.restrictions().attendance() * membership;
        double highest = rhythm.highestAttendance(age);
        close[stream][kind] = (float) (1 - conduct.restrictions().distancing());
        tried[stream][kind] = (float) (rhythm.contactsPerAttendance(age) * presence * highest * conduct.outward())
                * close[stream][kind];
        accepted[stream][kind] = highest > 0 ? (float) (presence / highest * conduct.inward()) * susceptibility : 0;
    }

    /** By kind of source. Not to be changed. */
    public float[] tried(int stream) {
        return tried[stream];
    }

    /** The chance that a contact tried on a susceptible target infects it. The more careful of the two sets the distancing. */
    public float chance(int stream, int sourceKind, int targetKind) {
        float sourceClose = close[stream][sourceKind];
        float targetClose = close[stream][targetKind];
        return accepted[stream][targetKind] * (targetClose < sourceClose ? targetClose / sourceClose : 1);
    }
}
