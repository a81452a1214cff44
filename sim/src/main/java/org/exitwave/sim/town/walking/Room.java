package org.exitwave.sim.town.walking;

import org.exitwave.sim.policy.Place;

/** A square room on the map, in metres. {@code members} are those who belong to it; a venue has none. */
public record Room(int number, Place place, double x, double y, double side, int[] members) {
    /** Nearer than this, a contagious person gives a dose. */
    static final double REACH_METRES = 2;

    private static final double NEAREST_METRES = 0.5;
    private static final int STRIPS = 400;

    static double dose(double squaredMetres) {
        return squaredMetres > REACH_METRES * REACH_METRES
                ? 0
                : 1 / Math.max(squaredMetres, NEAREST_METRES * NEAREST_METRES);
    }

    /** The mean dose between two walkers in a room, from the density of the distance between two uniform points in a square. */
    static double meanDose(double side) {
        double sum = 0;
        for (int strip = 0; strip < STRIPS; strip++) {
            double metres = (strip + 0.5) * REACH_METRES / STRIPS;
            double share = metres / side;
            sum += dose(metres * metres) * 2 * share * (Math.PI - 4 * share + share * share) / side;
        }
        return sum * REACH_METRES / STRIPS;
    }

    public boolean holds(double atX, double atY) {
        return atX >= x && atX <= x + side && atY >= y && atY <= y + side;
    }
}
