package org.exitwave.sim.random;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The random numbers of one replicate. Each is a hash of (seed, replicate, purpose, who, when), so engines, threads
 * and scenarios that ask the same question get the same answer.
 */
public final class Draws {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private final long[] keys = new long[Purpose.values().length];

    public Draws(long seed, int replicate) {
        UniformRandomProvider source = stream(seed, replicate);
        Arrays.setAll(keys, i -> source.nextLong());
    }

    /** An independent generator for each (seed, index): the pair is the whole 128-bit key of Philox. */
    public static UniformRandomProvider stream(long seed, long index) {
        return RandomSource.PHILOX_4X64.create(new long[] {seed, index, 0, 0, 0, 0});
    }

    /** Packs two counters, such as a day and a move, into one argument. */
    public static long pair(int first, int second) {
        return ((long) first << 32) | (second & 0xffffffffL);
    }

    public long bits(Purpose purpose, long who, long when) {
        return bits(key(purpose, who), when);
    }

    /** The half of {@link #bits} that a loop can do once. */
    public long key(Purpose purpose, long who) {
        return mix(keys[purpose.ordinal()] + who * GOLDEN_GAMMA);
    }

    public static long bits(long key, long when) {
        return mix(counter(key, when));
    }

    /** Replaces each of the first values of {@code when} by its bits. The loops are apart so that each goes in SIMD lanes. */
    public static void bits(long key, long[] when, int count) {
        for (int i = 0; i < count; i++) {
            when[i] = counter(key, when[i]);
        }
        finish(when, count);
    }

    /** The first step of {@link #bits(long, long)}, for a caller that will {@link #finish} many at once. */
    public static long counter(long key, long when) {
        return key + when * GOLDEN_GAMMA;
    }

    public static void finish(long[] counters, int count) {
        for (int i = 0; i < count; i++) {
            counters[i] = mix(counters[i]);
        }
    }

    /** Uniform from 0, included, to 1, excluded. */
    public double uniform(Purpose purpose, long who, long when) {
        return (bits(purpose, who, when) >>> 11) * 0x1.0p-53;
    }

    public boolean happens(double probability, Purpose purpose, long who, long when) {
        return probability > 0 && (probability >= 1 || uniform(purpose, who, when) < probability);
    }

    /** Standard normal. */
    public double normal(Purpose purpose, long who, long when) {
        int hash = (int) bits(purpose, who, when);
        return Gaussian.radius(hash) * Gaussian.sine(hash);
    }

    /** The key that every person's step shares on one move. */
    public int moveKey(int day, int move) {
        return (int) bits(Purpose.STEP, day, move);
    }

    /** Stafford's variant 13 of the 64-bit finaliser, as in SplitMix64. */
    private static long mix(long counter) {
        long z = (counter ^ (counter >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
