package org.exitwave.sim.space;

import org.exitwave.sim.random.Gaussian;

/** The walk, one person at a time. */
final class PlainWalk implements WalkKernel {
    @Override
    public void move(Geometry geometry, Crowd crowd, int from, int to, int move, int moveKey, int[] cells) {
        for (int i = from; i < to; i++) {
            if (move < crowd.moves[i]) {
                int hash = Gaussian.stepHash(crowd.person[i], moveKey);
                crowd.x[i] = geometry.stepX(crowd.x[i], hash);
                crowd.y[i] = geometry.stepY(crowd.y[i], hash);
            }
            cells[i - from] = geometry.cell(crowd.x[i], crowd.y[i]);
        }
    }
}
