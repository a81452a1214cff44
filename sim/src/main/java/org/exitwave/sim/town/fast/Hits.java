package org.exitwave.sim.town.fast;

import java.util.Arrays;
import java.util.Objects;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.town.course.Case;
import org.exitwave.sim.town.course.Immunity;
import org.exitwave.sim.town.course.Rates;
import org.exitwave.sim.town.course.TownCourse;

/** The infecting contacts that one worker has found today. It is used again each day, so that a large town leaves no garbage. */
final class Hits {
    private static final int STREAM_BITS = 2;

    private long[] infections = new long[256];
    private int[] sources = new int[infections.length];
    private int[] open = new int[0];
    private int count;

    /** The hits of one slice. */
    record Run(Hits hits, int from, int to) {}

    void clear() {
        count = 0;
    }

    int count() {
        return count;
    }

    void makeRoom(int more) {
        if (count + more > infections.length) {
            infections = Arrays.copyOf(infections, (count + more) / 2 * 3 + 1);
            sources = Arrays.copyOf(sources, infections.length);
        }
    }

    /** {@code infection} is the target's {@link Case}. There must be room. */
    void add(long infection, int source, int stream) {
        infections[count] = infection;
        sources[count++] = (source << STREAM_BITS) | stream;
    }

    /** Hands a slice's hits to the course. Their targets are looked up first, so that those reads from memory overlap. */
    void transmit(TownCourse course, FastSpread.Slice slice, int from, int to) {
        if (open.length < to - from) {
            open = new int[2 * (to - from)];
        }
        readSusceptible(course.immunity(), from, to);
        for (int i = from; i < to; i++) {
            if (open[i - from] == 1) {
                Place place = Rates.place(sources[i] & ((1 << STREAM_BITS) - 1), Case.traits(infections[i]));
                course.transmit(
                        infections[i],
                        slice.strain(),
                        sources[i] >>> STREAM_BITS,
                        slice.lagDays(),
                        Objects.requireNonNull(place));
            }
        }
    }

    private void readSusceptible(Immunity immunity, int from, int to) {
        for (int i = from; i < to; i++) {
            open[i - from] = immunity.susceptible(Case.person(infections[i]));
        }
    }
}
