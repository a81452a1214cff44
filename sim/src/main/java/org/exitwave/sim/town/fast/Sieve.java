package org.exitwave.sim.town.fast;

import org.exitwave.sim.town.course.Case;
import org.exitwave.sim.town.course.Rates;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.model.Places;
import org.exitwave.sim.town.people.Traits;

/**
 * Passes the cases that may attempt a contact today. Most do not: a variate above the rate shows that without an
 * exponential. The rates are rounded up to whole numbers, so one multiplication gives all three streams', each in its own
 * field of a word. It lets a few too many through, and never too few.
 */
final class Sieve {
    /** A case's random word holds a variate of this many bits for each stream. */
    static final int FIELD_BITS = 21;

    /** The two factors of a rate have this many bits, so that their product stays below a field's top bit. */
    private static final int TRIED_BITS = 8;

    private static final int STRENGTH_BITS = 12;

    private static final long EACH_FIELD = 1 | (1L << FIELD_BITS) | (1L << (2 * FIELD_BITS));
    private static final long TOP_BITS = EACH_FIELD << (FIELD_BITS - 1);
    private static final double ROUNDING_MARGIN = 1.0001;

    private final Setup setup;
    private final float[] highestOfBand = new float[Case.GRADES / Case.COURSES];
    private final char[][] strengthByLag;
    private final int[] strengthScaleByLag;
    private final long[] byKind = new long[Traits.KINDS];
    private final long[] byOthers = new long[Places.LARGEST_HOUSEHOLD];
    private int triedScale;

    Sieve(Setup setup) {
        this.setup = setup;
        strengthByLag = new char[setup.illnesses().longestLag()][];
        strengthScaleByLag = new int[strengthByLag.length];
        float[] contagiousness = setup.contagiousness();
        for (int strength = 0; strength < contagiousness.length; strength++) {
            int band = strength * highestOfBand.length / contagiousness.length;
            highestOfBand[band] = Math.max(highestOfBand[band], contagiousness[strength]);
        }
    }

    /** The power of 2 by which values up to this one can be multiplied and still fit. */
    private static int scale(double highest, int bits) {
        return Math.min(FIELD_BITS, Math.getExponent(((1 << bits) - 2) / (highest * ROUNDING_MARGIN)));
    }

    private static long roundedUp(double units) {
        return units > 0 ? (int) (units * ROUNDING_MARGIN) + 1 : 0;
    }

    private static long inField(int stream, double units) {
        return roundedUp(units) << (stream * FIELD_BITS);
    }

    private static float highest(float[] values) {
        float highest = 0;
        for (float value : values) {
            highest = value > highest ? value : highest;
        }
        return highest;
    }

    /** Takes the day's rates, for strains of which none spreads more than this. */
    void fill(Rates rates, double spread) {
        float[] group = rates.tried(Rates.GROUP);
        float[] outings = rates.tried(Rates.OUTINGS);
        float[] homes = rates.tried(Rates.HOME);
        float home = 0;
        float away = 0;
        for (int kind : setup.town().kinds()) {
            home = homes[kind] > home ? homes[kind] : home;
            away = group[kind] > away ? group[kind] : away;
            away = outings[kind] > away ? outings[kind] : away;
        }
        triedScale = scale(spread * Math.max(home * Math.sqrt(byOthers.length), away), TRIED_BITS);
        double units = Math.scalb(spread, triedScale);
        for (int kind : setup.town().kinds()) {
            byKind[kind] = inField(Rates.GROUP, units * group[kind]) | inField(Rates.OUTINGS, units * outings[kind]);
        }
        for (int others = 0; others < byOthers.length; others++) {
            byOthers[others] = inField(Rates.HOME, units * home * Math.sqrt(others));
        }
    }

    /** Must be called for a day of illness, by one thread, before {@link #pass} is. */
    void prepare(int lagDays) {
        if (strengthByLag[lagDays] != null) {
            return;
        }
        float[] shares = setup.illnesses().shares(lagDays);
        strengthScaleByLag[lagDays] = scale(highest(shares) * (double) highest(highestOfBand), STRENGTH_BITS);
        strengthByLag[lagDays] = new char[Case.GRADES];
        for (int course = 0; course < shares.length; course++) {
            double units = Math.scalb((double) shares[course], strengthScaleByLag[lagDays]);
            for (int band = 0; units > 0 && band < highestOfBand.length; band++) {
                strengthByLag[lagDays][course * highestOfBand.length + band] =
                        (char) roundedUp(units * highestOfBand[band]);
            }
        }
    }

    /** Writes a word for each case that passes, which {@link #index} and {@link #passes} read, and returns how many did. */
    int pass(int lagDays, long[] cases, long[] bits, int count, long[] passed) {
        char[] strength = strengthByLag[lagDays];
        long[] kinds = byKind;
        long[] homes = byOthers;
        int kept = 0;
        takeVariates(
                bits, count, Math.max(0, Math.min(FIELD_BITS - 1, triedScale + strengthScaleByLag[lagDays])), passed);
        for (int i = 0; i < count; i++) {
            int traits = Case.traits(cases[i]);
            long rates = (kinds[Traits.kind(traits)] + homes[Traits.others(traits)]) * strength[Case.grade(cases[i])];
            long below = (rates + passed[i]) & TOP_BITS;
            passed[kept] = below | i;
            kept += (int) (-below >>> 63);
        }
        return kept;
    }

    /** Each field's top bit less its variate: adding a rate that is no lower then leaves that bit set. */
    private static void takeVariates(long[] bits, int count, int variateBits, long[] fields) {
        long mask = EACH_FIELD * ((1L << variateBits) - 1);
        for (int i = 0; i < count; i++) {
            fields[i] = TOP_BITS - ((bits[i] >>> (FIELD_BITS - variateBits)) & mask);
        }
    }

    static int index(long passed) {
        return (int) passed & (Attempts.MOST_CASES - 1);
    }

    /** 1 if the case passed in this stream, and otherwise 0. */
    static int passes(long passed, int stream) {
        return (int) (passed >>> (FIELD_BITS * stream + FIELD_BITS - 1)) & 1;
    }
}
