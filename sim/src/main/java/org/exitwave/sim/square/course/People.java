package org.exitwave.sim.square.course;

import org.exitwave.sim.rules.Waning;
import org.exitwave.sim.state.Health;
import org.exitwave.sim.state.Isolation;
import org.exitwave.sim.state.Slot;
import org.exitwave.sim.state.Store;

/** Each person's latest infection, as the days on which things happen, so nobody needs a daily update. */
public final class People {

    public static final int FATAL = 1;
    public static final int NO_SYMPTOMS = 2;

    private static final int EPISODE_SHIFT = 2;
    private static final int MOST_EPISODES = 31;

    private static final Slot<short[]> INFECTED_ON = Slot.ofShorts("infectedOn");
    private static final Slot<short[]> CONTAGIOUS_FROM = Slot.ofShorts("contagiousFrom");
    private static final Slot<short[]> CONTAGIOUS_UNTIL = Slot.ofShorts("contagiousUntil");
    private static final Slot<short[]> SUSCEPTIBLE_FROM = Slot.ofShorts("susceptibleFrom");
    private static final Slot<byte[]> FLAGS = Slot.ofBytes("flags");

    private final short[] infectedOn;
    private final short[] contagiousFrom;
    private final short[] contagiousUntil;
    private final short[] susceptibleFrom;
    private final byte[] flags;
    private final Isolation isolation;

    public People(Store store, int size, Isolation isolation) {
        infectedOn = store.get(INFECTED_ON, size);
        contagiousFrom = store.get(CONTAGIOUS_FROM, size);
        contagiousUntil = store.get(CONTAGIOUS_UNTIL, size);
        susceptibleFrom = store.get(SUSCEPTIBLE_FROM, size);
        flags = store.get(FLAGS, size);
        this.isolation = isolation;
    }

    /** Records an infection. The person is contagious from {@code from} to the day before {@code until}. */
    public void infect(int person, int day, int from, int until, int traits) {
        infectedOn[person] = (short) day;
        contagiousFrom[person] = (short) from;
        contagiousUntil[person] = (short) until;
        flags[person] = (byte) (traits | ((episodes(person) % MOST_EPISODES + 1) << EPISODE_SHIFT));
    }

    public void protectUntil(int person, int day) {
        susceptibleFrom[person] = (short) Math.min(day, Waning.NEVER);
    }

    public boolean isApart(int person, int day) {
        return isolation.isApart(person, day);
    }

    public boolean isSusceptible(int person, int day) {
        return day >= susceptibleFrom[person];
    }

    /** Which of up to 64 consecutive people are susceptible; the lowest bit is person {@code from}. */
    public long susceptibleBits(int from, int to, int day) {
        long bits = 0;
        int person = from;
        // Eight at a time, so that each need not wait for the one before.
        for (; person + Byte.SIZE <= to; person += Byte.SIZE) {
            int eight = 0;
            for (int i = 0; i < Byte.SIZE; i++) {
                eight |= susceptibleBit(person + i, day) << i;
            }
            bits |= (long) eight << (person - from);
        }
        for (; person < to; person++) {
            bits |= (long) susceptibleBit(person, day) << (person - from);
        }
        return bits;
    }

    private int susceptibleBit(int person, int day) {
        return (susceptibleFrom[person] - day - 1) >>> 31;
    }

    /** Which of the people whose bits are set in {@code among} are contagious. */
    public long contagiousBits(int from, long among, int day) {
        long bits = 0;
        for (long left = among; left != 0; left &= left - 1) {
            int person = from + Long.numberOfTrailingZeros(left);
            bits |= Long.lowestOneBit(left)
                    & (((contagiousFrom[person] - day - 1) & (day - contagiousUntil[person])) >> 31);
        }
        return bits;
    }

    public boolean isContagious(int person, int day) {
        return day < contagiousUntil[person] && day >= contagiousFrom[person];
    }

    public boolean has(int person, int trait) {
        return (flags[person] & trait) != 0;
    }

    /** How often the person has been infected; after 31 it starts again at 1. */
    public int episodes(int person) {
        return flags[person] >> EPISODE_SHIFT;
    }

    public int infectedOn(int person) {
        return infectedOn[person];
    }

    public int contagiousFrom(int person) {
        return contagiousFrom[person];
    }

    public int contagiousUntil(int person) {
        return contagiousUntil[person];
    }

    public Health health(int person, int day) {
        if (isSusceptible(person, day)) {
            return Health.SUSCEPTIBLE;
        } else if (day < contagiousFrom[person]) {
            return Health.LATENT;
        } else if (day < contagiousUntil[person]) {
            return Health.CONTAGIOUS;
        }
        return has(person, FATAL) ? Health.DEAD : Health.IMMUNE;
    }
}
