package org.exitwave.sim.state;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Each person's latest infection, as the days on which things happen, so nobody needs a daily update. */
public final class People {
    /** Later than any simulated day. */
    public static final int NEVER = Short.MAX_VALUE;

    public static final int FATAL = 1;
    public static final int NO_SYMPTOMS = 2;

    private static final int EPISODE_SHIFT = 2;
    private static final int MOST_EPISODES = 31;

    private final short[] infectedOn;
    private final short[] contagiousFrom;
    private final short[] contagiousUntil;
    private final short[] susceptibleFrom;
    private final byte[] flags;
    private final short @Nullable [] apartUntil;

    /** Only plans that isolate people pay for the column that remembers it. */
    public People(Store store, int size, boolean isolates) {
        infectedOn = store.shorts("infectedOn", size);
        contagiousFrom = store.shorts("contagiousFrom", size);
        contagiousUntil = store.shorts("contagiousUntil", size);
        susceptibleFrom = store.shorts("susceptibleFrom", size);
        flags = store.bytes("flags", size);
        apartUntil = isolates ? store.shorts("apartUntil", size) : null;
    }

    /** Records an infection. The person is contagious from {@code from} to the day before {@code until}. */
    public void infect(int person, int day, int from, int until, int traits) {
        infectedOn[person] = (short) day;
        contagiousFrom[person] = (short) from;
        contagiousUntil[person] = (short) until;
        flags[person] = (byte) (traits | ((episodes(person) % MOST_EPISODES + 1) << EPISODE_SHIFT));
    }

    public void protectUntil(int person, int day) {
        susceptibleFrom[person] = (short) Math.min(day, NEVER);
    }

    /** Keeps a person from everyone outside their home, up to the day before {@code day}. */
    public void keepApartUntil(int person, int day) {
        short[] column = Objects.requireNonNull(apartUntil);
        column[person] = (short) Math.max(column[person], day);
    }

    public boolean isApart(int person, int day) {
        return apartUntil != null && day < apartUntil[person];
    }

    public boolean isSusceptible(int person, int day) {
        return day >= susceptibleFrom[person];
    }

    /** Which of up to 64 consecutive people are susceptible; the lowest bit is person {@code from}. */
    public long susceptibleBits(int from, int to, int day) {
        long bits = 0;
        for (int person = to - 1; person >= from; person--) {
            bits = (bits << 1) | ((susceptibleFrom[person] - day - 1) >>> 31);
        }
        return bits;
    }

    public long contagiousBits(int from, int to, int day) {
        long bits = 0;
        for (int person = to - 1; person >= from; person--) {
            bits = (bits << 1) | (((contagiousFrom[person] - day - 1) & (day - contagiousUntil[person])) >>> 31);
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
