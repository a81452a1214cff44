package org.exitwave.sim.square.space;

/** Moves a crowd by one step. All kernels give the same positions. */
public interface WalkKernel {
    /**
     * Moves those in slots {@code from} to {@code to - 1} who have more than {@code move} moves, and writes everyone's
     * cell to {@code cells[slot - from]}. It may disturb the slots up to the next multiple of {@link Crowd#LANES}.
     */
    void move(Geometry geometry, Crowd crowd, int from, int to, int move, int moveKey, int[] cells);
}
