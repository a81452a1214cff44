package org.exitwave.sim.town.fast;

import java.util.stream.IntStream;

/** Poisson counts by inversion, so that a higher rate only ever adds contacts to those of a lower one. */
final class Poisson {
    /** Beyond this rate, everyone in reach is infected anyway. */
    private static final double HIGHEST_RATE = 600;

    private static final int STEPS_PER_UNIT = 8;

    private static final double[] DECAY = IntStream.rangeClosed(0, (int) (HIGHEST_RATE * STEPS_PER_UNIT))
            .mapToDouble(step -> StrictMath.exp(-step / (double) STEPS_PER_UNIT))
            .toArray();
    private static final double[] RECIPROCAL = IntStream.range(0, 2 * (int) HIGHEST_RATE)
            .mapToDouble(count -> 1.0 / count)
            .toArray();

    private static final int MOST = RECIPROCAL.length - 1;

    /** What {@link #lookUp} gives when the table cannot tell. */
    static final int UNSURE = -1;

    /** A variate for the table has this many bits. */
    static final int TABLE_BITS = 11;

    private static final int FIELDS = 5;
    private static final long EACH_FIELD = 0x1_001_001_001_001L;
    private static final long TOP_BITS = EACH_FIELD << TABLE_BITS;

    /** A row is the rates whose floats begin alike, and so lie within 1% of each other. The first begins at 0. */
    private static final int ROW_SHIFT = 16;

    private static final int FIRST_ROW = Float.floatToRawIntBits(0x1p-9f) >> ROW_SHIFT;
    private static final int ROWS = (Float.floatToRawIntBits(8f) >> ROW_SHIFT) - FIRST_ROW;

    /** For each row, the chances of more than 0, 1, 2... in a field each: at its lowest rate rounded down, then at its highest rounded up. */
    private static final long[] TAILS =
            IntStream.range(0, 2 * (ROWS + 1)).mapToLong(Poisson::tails).toArray();

    private Poisson() {}

    private static long tails(int entry) {
        int edge = (entry + 1) / 2;
        double rate =
                edge == 0 ? 0 : edge > ROWS ? HIGHEST_RATE : Float.intBitsToFloat((FIRST_ROW + edge) << ROW_SHIFT);
        double chance = chanceOfNone(rate);
        double tail = 1 - chance;
        long fields = 0;
        for (int count = 0; count < FIELDS; count++) {
            // The margin is for the error in the exponential.
            double units = tail * (1 << TABLE_BITS) + (entry % 2 == 0 ? -1e-3 : 1 + 1e-3);
            fields |= (long) Math.max(0, Math.min(1 << TABLE_BITS, units)) << (count * (TABLE_BITS + 1));
            chance *= rate * RECIPROCAL[count + 1];
            tail -= chance;
        }
        return fields;
    }

    /** The {@link #count} for every variate that begins with these bits, or {@link #UNSURE}, which is rare. */
    static int lookUp(float rate, int variate) {
        int row = Math.max(0, Math.min(ROWS, (Float.floatToRawIntBits(rate) >> ROW_SHIFT) - FIRST_ROW));
        // Adding a tail sets a field's top bit if the tail is above the variate.
        long margins = ((1 << TABLE_BITS) - 1 - variate) * EACH_FIELD;
        int least = Long.bitCount((TAILS[2 * row] + margins) & TOP_BITS);
        long most = (TAILS[2 * row + 1] + margins) & TOP_BITS;
        return Long.bitCount(most) + (most >>> (FIELDS * (TABLE_BITS + 1) - 1)) == least ? least : UNSURE;
    }

    /** The count whose upper tail holds {@code variate}, which must be above 0. It is 0 whenever {@code variate >= rate}. */
    static int count(double rate, double variate) {
        double mean = rate < HIGHEST_RATE ? rate : HIGHEST_RATE;
        double chance = chanceOfNone(mean);
        double tail = 1 - chance;
        int count = 0;
        while (variate < tail && count < MOST) {
            chance *= mean * RECIPROCAL[++count];
            tail -= chance;
        }
        return count;
    }

    /** Math.exp may differ between JVMs, and StrictMath is slow. This is good to 1e-8. */
    private static double chanceOfNone(double mean) {
        int step = (int) (mean * STEPS_PER_UNIT);
        double rest = mean - step * (1.0 / STEPS_PER_UNIT);
        return DECAY[step]
                * (1 - rest * (1 - rest * (0.5 - rest * (1.0 / 6 - rest * (1.0 / 24 - rest * (1.0 / 120))))));
    }
}
