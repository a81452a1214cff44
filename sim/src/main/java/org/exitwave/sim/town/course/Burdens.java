package org.exitwave.sim.town.course;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.sim.policy.AgeRange;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.policy.Restrictions;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Slot;
import org.exitwave.sim.state.Store;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.people.Traits;

/** Books each day's attendance and contact: what the rules allow, less the part of those who are kept apart. */
final class Burdens {
    private static final Slot<int[]> APART = Slot.ofInts("apartByKind");
    private static final Slot<int[]> RETURNING = Slot.ofInts("returningByKind");
    private static final Map<Place, Series> ATTENDANCE = Map.of(
            Place.SCHOOL,
            Series.SCHOOL_ATTENDANCE,
            Place.WORK,
            Series.WORK_ATTENDANCE,
            Place.OUTINGS,
            Series.OUTINGS_ATTENDANCE);

    private static final int[] NOBODY = new int[Traits.KINDS];

    /** Shares of the usual. */
    private record Presence(double attendance, double contact) {}

    private final Setup setup;
    private final Store store;
    private final Ledger ledger;
    private final Cohorts cohorts;
    private final int[] apart;

    private final double[][] membersByAge = new double[Place.values().length][AgeRange.OLDEST + 1];
    private final double[] members = new double[Place.values().length];
    private final double[] usualContact = new double[Place.values().length];

    /** By day, the arrays of the store that have been asked for. */
    private int[][] returning = new int[0][];

    Burdens(Setup setup, Store store, Ledger ledger, Cohorts cohorts) {
        this.setup = setup;
        this.store = store;
        this.ledger = ledger;
        this.cohorts = cohorts;
        apart = store.get(APART, Traits.KINDS);
        TownModel model = setup.model();
        for (Place place : Place.values()) {
            for (int kind : setup.town().kinds()) {
                double count = setup.town().headCount(kind) * setup.membership(place, kind);
                membersByAge[place.ordinal()][Traits.ageYears(kind)] += count;
                members[place.ordinal()] += count;
                usualContact[place.ordinal()] += place == Place.HOME
                        ? 0
                        : count * model.places().contacts(place) * (place.isPublic() ? model.mixing() : 1);
            }
        }
    }

    /** How much each year of age belongs to the place. */
    double[] membersByAge(Place place) {
        return membersByAge[place.ordinal()];
    }

    /** A spell apart that begins today, or one that is lengthened from the day on which it would have ended. */
    void keptApart(int person, int today, int fromDay, int untilDay) {
        int kind = Traits.kind(setup.town().traits(person));
        if (fromDay == today) {
            apart[kind]++;
        } else {
            returningOn(fromDay)[kind]--;
        }
        returningOn(untilDay)[kind]++;
    }

    private int[] returningOn(int day) {
        if (day >= returning.length) {
            returning = Arrays.copyOf(returning, 2 * day + 1);
        }
        if (returning[day] == null) {
            returning[day] = store.get(RETURNING.of(day), Traits.KINDS);
        }
        return returning[day];
    }

    /** Lets those whose spell apart is over come back. */
    void openDay(TownDay today) {
        store.find(RETURNING.of(today.day())).ifPresent(back -> Arrays.setAll(apart, kind -> apart[kind] - back[kind]));
        store.remove(RETURNING.of(today.day()));
        Arrays.fill(returning, null);
    }

    /** Those of a kind whom a test, tracing, quarantine or their bubble keeps apart just now. */
    int apart(int kind) {
        return apart[kind];
    }

    void book(TownDay today) {
        int[] absent = withSelfIsolating(today);

        boolean isAnyoneAbsent = !Arrays.equals(absent, NOBODY);
        double usual = 0;
        double now = 0;
        for (Place place : Place.values()) {
            Rhythm rhythm = today.at(place);
            Presence left = new Presence(rhythm.meanAttendance(), rhythm.closeShare());
            left = isAnyoneAbsent ? without(absent, place, rhythm, left) : left;
            usual += usualContact[place.ordinal()]
                    * (place.isPublic() ? 1 - setup.model().policy().distancing() : 1);
            now += usualContact[place.ordinal()] * left.contact;
            if (ATTENDANCE.containsKey(place)) {
                ledger.addFraction(ATTENDANCE.get(place), today.day(), left.attendance);
            }
        }
        ledger.addFraction(Series.CONTACT_SHARE, today.day(), usual > 0 ? now / usual : 1);
    }

    private Presence without(int[] absent, Place place, Rhythm rhythm, Presence allowed) {
        double attendance = allowed.attendance;
        double contact = allowed.contact;
        for (int kind : setup.town().kinds()) {
            double membership = TownDay.canBeKeptFrom(place, kind) ? setup.membership(place, kind) : 0;
            double share = membership > 0 ? absent[kind] * membership / members[place.ordinal()] : 0;
            Restrictions policy = rhythm.policy(Traits.ageYears(kind));
            attendance -= share * policy.attendance();
            contact -= share * policy.closeMoves();
        }
        return new Presence(attendance, contact);
    }

    /** Adds those who stay in from their onset under {@code isolation}. Confinement is the ill staying in bed, and counts as no loss. */
    private int[] withSelfIsolating(TownDay today) {
        Rhythm outings = today.at(Place.OUTINGS);
        if (!outings.isolatesAnyone()) {
            return apart;
        }
        int[] absent = apart.clone();
        for (int lag = 1; lag < setup.illnesses().longestLag(); lag++) {
            int day = today.day() - lag;
            for (long infection : IntStream.range(0, cohorts.strains().count())
                    .boxed()
                    .flatMapToLong(strain -> LongStream.of(cohorts.infectedOn(day, strain)))
                    .toArray()) {
                int traits = Case.traits(infection);
                int onset = Case.incubationDays(infection);
                if (Case.hasSymptoms(infection)
                        && lag < setup.model().disease().recoveredFrom(onset)
                        && !Traits.isResident(traits)
                        && !today.isolation().isApart(Case.person(infection), today.day())
                        && TownDay.staysHome(
                                setup.draws(),
                                Case.person(infection),
                                lag - onset,
                                outings.policy(Traits.ageYears(traits)).isolation(),
                                0)) {
                    absent[Traits.kind(traits)]++;
                    ledger.span(Series.ISOLATED, today.day(), today.day() + 1, 1);
                }
            }
        }
        return absent;
    }
}
