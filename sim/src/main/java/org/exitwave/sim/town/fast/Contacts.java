package org.exitwave.sim.town.fast;

import java.util.Objects;
import org.exitwave.sim.town.course.Case;
import org.exitwave.sim.town.course.Cohorts;
import org.exitwave.sim.town.course.Immunity;
import org.exitwave.sim.town.course.Rates;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.course.TownCourse;
import org.exitwave.sim.town.course.TownDay;
import org.exitwave.sim.town.people.Town;
import org.exitwave.sim.town.people.Traits;

/**
 * Finds the infecting contacts of a slice of one cohort on one day. It is the hot kernel. Each step is a short loop over
 * what the last one left, without branches on chance. Reads that miss the cache have loops of their own, so that they overlap.
 */
final class Contacts {
    private final Town town;
    private final Rates rates;
    private final Attempts attempts;
    private final Hits hits = new Hits();

    /** By source. */
    private final int[] firstSeats = new int[Attempts.MOST_CASES];

    private final int[] otherSeats = new int[Attempts.MOST_CASES];
    private final int[] lastMembers = new int[Attempts.MOST_CASES];

    /** By attempt that is still in play: its number, its target, and what has been read of the target. */
    private int[] numbers = new int[0];

    private int[] targets = numbers;
    private int[] read = numbers;
    private int[] illnessSlots = numbers;
    private float[] chances = new float[0];

    Contacts(Setup setup, Rates rates, Sieve sieve) {
        this.town = setup.town();
        this.rates = rates;
        attempts = new Attempts(setup, rates, sieve);
    }

    /** Forgets yesterday's hits. */
    void openDay() {
        hits.clear();
    }

    Hits.Run find(TownCourse course, TownDay today, FastSpread.Slice slice) {
        attempts.open(slice, (float) course.cohorts().strains().spread(slice.strain()));
        Immunity immunity = course.immunity();
        int firstHit = hits.count();
        for (int turn = 0; turn < Rates.STREAMS; turn++) {
            // The first contact to strike a person gets the credit, so the places take turns at being first.
            int stream = (turn + today.day()) % Rates.STREAMS;
            int count = attempts.list(stream);
            aim(stream, count);
            readSusceptible(immunity, count);
            count = keepSusceptible(count);
            readTraits(count);
            weigh(stream, count);
            count = keepAccepted(count);
            if (stream != Rates.HOME) {
                count = keepPresent(today, stream, slice.lagDays(), count);
            }
            if (immunity.isLeaky()) {
                weigh(stream, count);
                protect(immunity, slice.strain(), count);
                count = keepAccepted(count);
            }
            record(course.cohorts(), stream, count);
        }
        return new Hits.Run(hits, firstHit, hits.count());
    }

    private void aim(int stream, int count) {
        if (targets.length < count) {
            numbers = new int[2 * count];
            targets = new int[2 * count];
            read = new int[2 * count];
            illnessSlots = new int[2 * count];
            chances = new float[2 * count];
        }
        switch (stream) {
            case Rates.OUTINGS -> aimAtStrangers(count);
            case Rates.HOME -> aimAtHousehold(count);
            default -> {
                findGroups(attempts.sourceCount());
                sizeGroups(attempts.sourceCount());
                pickSeats(count);
                readMembers(targets, count);
                readMembers(lastMembers, attempts.sourceCount());
                spareSources(count);
            }
        }
    }

    private void aimAtStrangers(int count) {
        for (int i = 0; i < count; i++) {
            targets[i] = attempts.pick(i, town.size());
        }
    }

    private void aimAtHousehold(int count) {
        for (int i = 0; i < count; i++) {
            long source = attempts.sourceOf(i);
            int seat = Traits.seat(Case.traits(source));
            int other = attempts.pick(i, Traits.others(Case.traits(source)));
            targets[i] = Case.person(source) - seat + other + ((seat - other - 1) >>> 31);
        }
    }

    private void findGroups(int sources) {
        for (int j = 0; j < sources; j++) {
            firstSeats[j] = town.groupFirst(Case.person(attempts.source(j)));
        }
    }

    private void sizeGroups(int sources) {
        for (int j = 0; j < sources; j++) {
            otherSeats[j] = town.groupSize(Traits.kind(Case.traits(attempts.source(j))), firstSeats[j]) - 1;
            lastMembers[j] = firstSeats[j] + otherSeats[j];
        }
    }

    private void pickSeats(int count) {
        for (int i = 0; i < count; i++) {
            targets[i] = firstSeats[attempts.owner(i)] + attempts.pick(i, otherSeats[attempts.owner(i)]);
        }
    }

    private void readMembers(int[] seats, int count) {
        for (int i = 0; i < count; i++) {
            seats[i] = town.member(seats[i]);
        }
    }

    /** Any seat but the last was picked, and the last stands in for the source's own. */
    private void spareSources(int count) {
        for (int i = 0; i < count; i++) {
            int isSource = ((targets[i] ^ Case.person(attempts.sourceOf(i))) - 1) >> 31;
            targets[i] ^= (targets[i] ^ lastMembers[attempts.owner(i)]) & isSource;
        }
    }

    private void readSusceptible(Immunity immunity, int count) {
        for (int i = 0; i < count; i++) {
            read[i] = immunity.susceptible(targets[i]);
        }
    }

    private int keepSusceptible(int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            numbers[kept] = i;
            targets[kept] = targets[i];
            kept += read[i];
        }
        return kept;
    }

    private void readTraits(int count) {
        for (int i = 0; i < count; i++) {
            read[i] = town.traits(targets[i]);
        }
    }

    private void weigh(int stream, int count) {
        for (int i = 0; i < count; i++) {
            chances[i] =
                    rates.chance(stream, Traits.kind(Case.traits(attempts.sourceOf(numbers[i]))), Traits.kind(read[i]));
        }
    }

    /** The same variate is held to a lower chance, so protection only ever takes infections away. */
    private void protect(Immunity immunity, int strain, int count) {
        for (int i = 0; i < count; i++) {
            illnessSlots[i] = immunity.illnessSlot(targets[i]);
        }
        for (int i = 0; i < count; i++) {
            chances[i] *= immunity.leak(targets[i], read[i], strain, illnessSlots[i]);
        }
    }

    private int keepAccepted(int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            kept += keep(i, kept, attempts.succeeds(numbers[i], chances[i]));
        }
        return kept;
    }

    private int keep(int from, int to, int kept) {
        numbers[to] = numbers[from];
        targets[to] = targets[from];
        read[to] = read[from];
        return kept;
    }

    /** Few attempts get this far, so it is only now that the two are asked whether they left home. */
    private int keepPresent(TownDay today, int stream, int lagDays, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            long source = attempts.sourceOf(numbers[i]);
            boolean away = today.confinesItself(source, lagDays)
                    || isKeptAway(today, stream, Case.person(source), Case.traits(source))
                    || isKeptAway(today, stream, targets[i], read[i]);
            kept += keep(i, kept, away ? 0 : 1);
        }
        return kept;
    }

    private static boolean isKeptAway(TownDay today, int stream, int person, int traits) {
        return today.isolation().isUsed()
                && today.isKeptFrom(Objects.requireNonNull(Rates.place(stream, traits)), person, traits);
    }

    private void record(Cohorts cohorts, int stream, int count) {
        hits.makeRoom(count);
        for (int i = 0; i < count; i++) {
            hits.add(cohorts.illnessOf(targets[i], read[i]), Case.person(attempts.sourceOf(numbers[i])), stream);
        }
    }
}
