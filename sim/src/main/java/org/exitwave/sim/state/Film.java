package org.exitwave.sim.state;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What a sample of people did each day, for replays. Their steps are not kept: the seed gives them again.
 *
 * @param people how many were watched, evenly spread over the population
 * @param frames for each day and watched person, one byte of state and one of moves
 */
public record Film(int people, byte[] frames) implements Serializable {
    public static final Film NONE = new Film(0, new byte[0]);

    /** A state byte is the ordinal of a {@link Health}, plus these. */
    public static final int STAYS_HOME = 8;

    public static final int NEWLY_INFECTED = 16;

    /** The number in the population of a watched person. */
    public int person(int watched, int populationSize) {
        return (int) ((long) watched * populationSize / people);
    }

    public int days() {
        return people == 0 ? 0 : frames.length / (2 * people);
    }

    public Health health(int day, int watched) {
        return Health.values()[frames[2 * (day * people + watched)] & (STAYS_HOME - 1)];
    }

    public boolean is(int flag, int day, int watched) {
        return (frames[2 * (day * people + watched)] & flag) != 0;
    }

    public int moves(int day, int watched) {
        return frames[2 * (day * people + watched) + 1] & 0xff;
    }

    /** Notes what a watched person did on a day. {@code flags} are {@link #STAYS_HOME} and {@link #NEWLY_INFECTED}. */
    public void record(int day, int watched, Health health, int flags, int moves) {
        frames[2 * (day * people + watched)] = (byte) (health.ordinal() | flags);
        frames[2 * (day * people + watched) + 1] = (byte) moves;
    }

    public Film firstDays(int days) {
        return new Film(people, Arrays.copyOf(frames, 2 * people * days));
    }
}
