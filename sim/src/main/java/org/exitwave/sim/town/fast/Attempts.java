package org.exitwave.sim.town.fast;

import java.util.Arrays;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.town.course.Case;
import org.exitwave.sim.town.course.Rates;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.people.Traits;

/** The contacts that a slice of one cohort attempts on one day, before anyone is met. They are listed a stream at a time. */
final class Attempts {
    static final int MOST_CASES = 2048;

    private static final int VARIATES = 1 << Sieve.FIELD_BITS;
    private static final float[] ROOT = {0, 1, 1.4142135f, 1.7320508f, 2, 2.236068f, 2.4494898f, 2.6457512f};

    private final Setup setup;
    private final Rates rates;
    private final Sieve sieve;

    /** By place in the slice. */
    private final long[] cases = new long[MOST_CASES];

    private final long[] caseBits = new long[MOST_CASES];
    private final long[] passed = new long[MOST_CASES];

    private final int[] indexes = new int[MOST_CASES + 1];
    private final float[] means = new float[MOST_CASES];

    /** By source: a case that makes an attempt in the stream at hand. */
    private final long[] sources = new long[MOST_CASES];

    private final long[] counters = new long[MOST_CASES];
    private final int[] firsts = new int[MOST_CASES];

    /** By attempt. */
    private int[] owners = new int[4 * MOST_CASES];

    private long[] bits = new long[owners.length];
    private int passedCount;
    private int sourceCount;
    private int lagDays;
    private float spread;

    Attempts(Setup setup, Rates rates, Sieve sieve) {
        this.setup = setup;
        this.rates = rates;
        this.sieve = sieve;
    }

    /** Takes up a slice. */
    void open(FastSpread.Slice slice, float strainSpread) {
        int count = slice.to() - slice.from();
        lagDays = slice.lagDays();
        spread = strainSpread;
        System.arraycopy(slice.cohort(), slice.from(), cases, 0, count);
        identify(cases, count, caseBits);
        Draws.bits(setup.draws().key(Purpose.CONTACT, lagDays), caseBits, count);
        passedCount = sieve.pass(lagDays, cases, caseBits, count, passed);
    }

    private static void identify(long[] cases, int count, long[] identities) {
        for (int i = 0; i < count; i++) {
            identities[i] = Case.identity(cases[i]);
        }
    }

    /** Lists the slice's attempts in one stream, in order of case, and returns how many there are. */
    int list(int stream) {
        int candidates = select(stream);
        weigh(stream, candidates);
        int count = draw(stream, candidates);
        if (count > owners.length) {
            owners = new int[2 * count];
            bits = new long[2 * count];
        }
        markFirsts(count);
        number(count);
        Draws.finish(bits, count);
        return count;
    }

    private int select(int stream) {
        int count = 0;
        for (int i = 0; i < passedCount; i++) {
            indexes[count] = Sieve.index(passed[i]);
            count += Sieve.passes(passed[i], stream);
        }
        return count;
    }

    private void weigh(int stream, int candidates) {
        float[] shares = setup.illnesses().shares(lagDays);
        float[] tried = rates.tried(stream);
        for (int j = 0; j < candidates; j++) {
            long source = cases[indexes[j]];
            means[j] = setup.contagiousness(source)
                    * shares[Case.course(source)]
                    * spread
                    * tried[Traits.kind(Case.traits(source))];
        }
        for (int j = 0; stream == Rates.HOME && j < candidates; j++) {
            means[j] *= ROOT[Traits.others(Case.traits(cases[indexes[j]]))];
        }
    }

    private int draw(int stream, int candidates) {
        int kept = 0;
        int next = 0;
        for (int j = 0; j < candidates; j++) {
            int index = indexes[j];
            int variate = variate(caseBits[index], stream);
            int count = Poisson.lookUp(means[j], variate >>> (Sieve.FIELD_BITS - Poisson.TABLE_BITS));
            if (count == Poisson.UNSURE) {
                count = isBelow(variate, means[j]) * Poisson.count(means[j], (variate + 0.5) / VARIATES);
            }
            sources[kept] = cases[index];
            // Less what number() adds for the attempts before this source's.
            counters[kept] = Draws.counter(caseBits[index], 1 + stream - (long) Rates.STREAMS * next);
            firsts[kept] = next;
            kept += -count >>> 31;
            next += count;
        }
        sourceCount = kept;
        return next;
    }

    private static int variate(long bits, int field) {
        return (int) (bits >>> (field * Sieve.FIELD_BITS)) & (VARIATES - 1);
    }

    private static int isBelow(int variate, float chance) {
        return (variate - (int) (chance * VARIATES)) >>> 31;
    }

    private void markFirsts(int count) {
        Arrays.fill(owners, 0, count, 0);
        for (int j = 0; j < sourceCount; j++) {
            owners[firsts[j]] = j;
        }
    }

    /** A source's other attempts follow its first, so no loop has a length that chance decides. */
    private void number(int count) {
        int owner = 0;
        for (int i = 0; i < count; i++) {
            owner = Math.max(owner, owners[i]);
            owners[i] = owner;
        }
        for (int i = 0; i < count; i++) {
            bits[i] = Draws.counter(counters[owners[i]], (long) Rates.STREAMS * i);
        }
    }

    /** How many cases the attempts come from. */
    int sourceCount() {
        return sourceCount;
    }

    /** One of those, as a {@link Case}. */
    long source(int number) {
        return sources[number];
    }

    /** The number of an attempt's source. */
    int owner(int attempt) {
        return owners[attempt];
    }

    long sourceOf(int attempt) {
        return sources[owners[attempt]];
    }

    /** The attempt's own choice among so many. */
    int pick(int attempt, int choices) {
        return (int) (((bits[attempt] >>> 32) * choices) >>> 32);
    }

    /** 1 if the attempt succeeds at this chance, and otherwise 0. One that fails would fail at any lower chance too. */
    int succeeds(int attempt, float chance) {
        return isBelow(variate(bits[attempt], 0), chance);
    }
}
