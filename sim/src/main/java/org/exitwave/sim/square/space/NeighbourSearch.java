package org.exitwave.sim.square.space;

/**
 * Finds which walkers are within the radius of which sources. It holds working space, so each thread has its own.
 *
 * <p>Which cells are taken and which candidates are near misses cannot be predicted. So it is a series of short loops
 * with no branch, which lets the processor overlap their loads.
 */
public final class NeighbourSearch {
    private final int[] spots;

    /** The walkers who still wait to be tried, each with an entry of the grid and the squared distance to its source. */
    private final int[] slots;

    private final int[] entries;
    private final int[] distancesSquared;

    /** Those of the waiting who are within the radius, and whom they met. */
    private final int[] close;

    private final int[] met;

    /** Receives each close pair, by person. */
    @FunctionalInterface
    public interface Pairs {
        void meet(int walker, int source, long distanceSquared);
    }

    public NeighbourSearch(int largestCrowd) {
        spots = new int[2 * (largestCrowd + Crowd.LANES)];
        slots = new int[largestCrowd + Crowd.LANES];
        entries = new int[largestCrowd];
        distancesSquared = new int[largestCrowd];
        close = new int[largestCrowd];
        met = new int[largestCrowd];
    }

    /** Where a kernel leaves the walkers' spots for {@link #run}. */
    public int[] spots() {
        return spots;
    }

    /** Reports every pair within the radius. Each turn tries the waiting walkers against one source of their cell. */
    public void run(NeighbourGrid grid, Crowd walkers, Pairs pairs) {
        int waiting = grid.probe(spots, walkers.size, slots, entries);
        while (waiting > 0) {
            report(walkers, grid.sources(), findClose(walkers, grid.sources(), waiting), pairs);
            waiting = advance(grid, waiting);
        }
    }

    private int findClose(Crowd walkers, Crowd sources, int waiting) {
        for (int i = 0; i < waiting; i++) {
            int source = NeighbourGrid.sourceOf(entries[i]);
            distancesSquared[i] = (int) Math.min(
                    Integer.MAX_VALUE,
                    Geometry.distanceSquared(
                            walkers.x[slots[i]], walkers.y[slots[i]], sources.x[source], sources.y[source]));
        }
        int count = 0;
        for (int i = 0; i < waiting; i++) {
            close[count] = i;
            count += (distancesSquared[i] - Geometry.RADIUS * Geometry.RADIUS - 1) >>> 31;
        }
        return count;
    }

    private void report(Crowd walkers, Crowd sources, int count, Pairs pairs) {
        for (int i = 0; i < count; i++) {
            met[i] = sources.person[NeighbourGrid.sourceOf(entries[close[i]])];
        }
        for (int i = 0; i < count; i++) {
            pairs.meet(walkers.person[slots[close[i]]], met[i], distancesSquared[close[i]]);
        }
    }

    /** Keeps the walkers whose cell lists another source, and returns their number. */
    private int advance(NeighbourGrid grid, int waiting) {
        for (int i = 0; i < waiting; i++) {
            entries[i] = grid.after(entries[i]);
        }
        int kept = 0;
        for (int i = 0; i < waiting; i++) {
            int entry = entries[i];
            slots[kept] = slots[i];
            entries[kept] = entry;
            kept += -entry >>> 31;
        }
        return kept;
    }
}
