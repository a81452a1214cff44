package org.exitwave.sim.square.space;

/** The walk, one person at a time. */
final class PlainWalk implements WalkKernel {
    @Override
    public void move(Geometry geometry, Crowd crowd, int from, int to, int move, int moveKey, int[] cells) {
        for (int i = from; i < to; i++) {
            if (move < crowd.moves[i]) {
                long at = geometry.step(crowd.person[i], moveKey, crowd.x[i], crowd.y[i]);
                crowd.x[i] = Geometry.xOf(at);
                crowd.y[i] = Geometry.yOf(at);
            }
            cells[i - from] = geometry.cell(crowd.x[i], crowd.y[i]);
        }
    }
}
