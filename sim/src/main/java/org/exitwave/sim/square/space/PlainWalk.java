package org.exitwave.sim.square.space;

/** The walk, one person at a time. */
final class PlainWalk implements WalkKernel {
    @Override
    public void move(Geometry geometry, Crowd crowd, int from, int to, int move, int moveKey, int[] spots) {
        for (int i = from; i < to; i++) {
            if (move < crowd.moves[i]) {
                long at = geometry.step(crowd.person[i], moveKey, crowd.x[i], crowd.y[i]);
                crowd.x[i] = Geometry.xOf(at);
                crowd.y[i] = Geometry.yOf(at);
            }
            spots[i - from] = geometry.spot(crowd.x[i], crowd.y[i]);
        }
    }

    @Override
    public int sift(int[] bitmap, int coarseness, int[] spots, int count, int[] slots) {
        int found = 0;
        for (int slot = 0; slot < count; slot++) {
            int bit = spots[slot] >>> coarseness;
            slots[found] = slot;
            found += (bitmap[bit >>> 5] >>> bit) & 1;
        }
        return found;
    }
}
