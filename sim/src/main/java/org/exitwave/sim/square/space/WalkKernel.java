package org.exitwave.sim.square.space;

/** Moves a crowd by one step. All kernels give the same positions. */
public interface WalkKernel {
    /**
     * Moves those in slots {@code from} to {@code to - 1} who have more than {@code move} moves, and writes everyone's
     * spot to {@code spots[slot - from]}. Twice that room, in whole lanes, is its scratch. It may disturb the slots up to the next multiple of {@link Crowd#LANES}.
     */
    void move(Geometry geometry, Crowd crowd, int from, int to, int move, int moveKey, int[] spots);

    /**
     * Lists, in any order, the first {@code count} slots for which a bitmap has bit {@code spot >>> coarseness} set, and
     * returns how many there are. Both arrays need {@link Crowd#LANES} more room, and it may disturb the spots after those.
     */
    int sift(int[] bitmap, int coarseness, int[] spots, int count, int[] slots);
}
