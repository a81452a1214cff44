package org.exitwave.calibration.mortality;

/**
 * How a series moves once it is above zero, which tells running totals from counts.
 *
 * @param collapses whether it ever loses 30% in a step
 */
record Trend(int steps, int rises, int falls, boolean collapses) {
    static Trend of(long[] values) {
        int steps = 0;
        int rises = 0;
        int falls = 0;
        boolean collapses = false;
        for (int i = 1; i < values.length; i++) {
            steps += values[i] > 0 ? 1 : 0;
            rises += values[i] > values[i - 1] ? 1 : 0;
            falls += values[i] < values[i - 1] ? 1 : 0;
            collapses |= values[i] < 0.7 * values[i - 1];
        }
        return new Trend(steps, rises, falls, collapses);
    }

    /** For how many steps it holds or rises, bar a few small revisions; 0 if it does not. */
    int risingRun() {
        return !collapses && rises >= 2 && falls * 25 <= rises ? steps : 0;
    }

    /** Counts fall about as often as they rise. Running totals with revisions and typing slips still do not. */
    boolean seldomFalls() {
        return falls * 5 <= rises;
    }
}
