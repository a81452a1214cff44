package org.exitwave.sim.square.space;

import java.util.Arrays;
import org.exitwave.sim.parallel.Workers;

/**
 * Finds which walkers are within the radius of which sources.
 *
 * <p>A source is listed in the four cells that its disc can touch, so a walker looks in one cell only. Entries are
 * numbered upward from move to move, and those at or below {@code stale} are old, so the grid is seldom cleared.
 *
 * <p>Which cells are taken and which candidates are near misses cannot be predicted. So the loops collect their
 * answers as bits of a word, with no branch and no store, which lets the processor overlap their loads.
 */
public final class NeighbourGrid {
    /** Sources are walked and indexed in blocks of this many. */
    public static final int BLOCK = 256 * Crowd.LANES;

    private final Geometry geometry;
    private final int[] head;

    /** 1 for a cell that has a source now. Nearly every walker reads only this, which is small enough to stay cached. */
    private final byte[] taken;

    private int[] next = new int[0];
    private Crowd sources = new Crowd(0);
    private int stale;
    private int newest;

    /** Receives each close pair, by person. */
    @FunctionalInterface
    public interface Pairs {
        void meet(int walker, int source, long distanceSquared);
    }

    /** One thread's working space. */
    public static final class Scratch {
        private final int[] cells;
        private final int[] slots;
        private final int[] entries;

        public Scratch(int largestCrowd) {
            cells = new int[largestCrowd + Crowd.LANES];
            slots = new int[largestCrowd];
            entries = new int[largestCrowd];
        }

        /** Where a kernel leaves the walkers' cells for {@link NeighbourGrid#search}. */
        public int[] cells() {
            return cells;
        }
    }

    public NeighbourGrid(Geometry geometry) {
        this.geometry = geometry;
        this.head = new int[geometry.stride() * geometry.stride()];
        this.taken = new byte[head.length];
    }

    /** Forgets the last move, and lists the sources where they stand now. Threads take a horizontal band of cells each. */
    public void index(Crowd newSources, Workers workers) {
        begin(newSources);
        int bands = workers.count();
        if (bands == 1 || sources.size <= BLOCK) {
            Arrays.fill(taken, (byte) 0);
            list(0, sources.size, 0, head.length);
            return;
        }
        Reach[] reaches = new Reach[(sources.size + BLOCK - 1) / BLOCK];
        workers.forEachNearby(
                reaches.length,
                (block, worker) -> reaches[block] = reach(block * BLOCK, Math.min(sources.size, (block + 1) * BLOCK)));
        int stride = geometry.stride();
        workers.forEachNearby(bands, (band, worker) -> {
            int first = stride * band / bands * stride;
            int end = stride * (band + 1) / bands * stride;
            Arrays.fill(taken, first, end, (byte) 0);
            for (Reach reach : reaches) {
                if (reach.lastCell >= first && reach.firstCell < end) {
                    list(reach.fromSlot, reach.toSlot, first, end);
                }
            }
        });
    }

    /** The cells between which a block of sources lies. A thread reads only the blocks that reach its band. */
    private record Reach(int fromSlot, int toSlot, int firstCell, int lastCell) {}

    private Reach reach(int fromSlot, int toSlot) {
        int[] ys = sources.y;
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (int slot = fromSlot; slot < toSlot; slot++) {
            lowest = Math.min(lowest, ys[slot]);
            highest = Math.max(highest, ys[slot]);
        }
        return new Reach(
                fromSlot,
                toSlot,
                geometry.cell(0, lowest) - geometry.stride(),
                geometry.cell(0, highest) + geometry.stride());
    }

    private void begin(Crowd newSources) {
        sources = newSources;
        if (next.length < 4 * sources.size) {
            next = new int[4 * sources.capacity()];
        }
        if (newest > Integer.MAX_VALUE - next.length - 1) {
            Arrays.fill(head, 0);
            newest = 0;
        }
        stale = newest;
        newest += 4 * sources.size;
    }

    /** Lists some sources, in those of their cells that are from {@code first} to the one before {@code end}. */
    private void list(int fromSlot, int toSlot, int first, int end) {
        int stride = geometry.stride();
        int half = 1 << (geometry.cellShift() - 1);
        int[] xs = sources.x;
        int[] ys = sources.y;
        for (int slot = fromSlot; slot < toSlot; slot++) {
            int cell = geometry.cell(xs[slot] - half, ys[slot] - half);
            if (cell >= first && cell < end) {
                link(cell, 4 * slot);
            }
            if (cell + stride >= first && cell + stride < end) {
                link(cell + stride, 4 * slot + 2);
            }
        }
    }

    private void link(int cell, int entry) {
        taken[cell] = 1;
        taken[cell + 1] = 1;
        int left = head[cell];
        int right = head[cell + 1];
        next[entry] = left;
        next[entry + 1] = right;
        head[cell] = stale + entry + 1;
        head[cell + 1] = stale + entry + 2;
    }

    /** Reports every pair within the radius. */
    public void search(Crowd walkers, Scratch scratch, Pairs pairs) {
        int waiting = probe(walkers.size, scratch);
        while (waiting > 0) {
            int kept = 0;
            for (int from = 0; from < waiting; from += Long.SIZE) {
                kept = examine(walkers, scratch, from, Math.min(waiting, from + Long.SIZE), kept, pairs);
            }
            waiting = kept;
        }
    }

    /** Lists the walkers whose cell has a source, each with the cell's first entry. */
    private int probe(int count, Scratch scratch) {
        int[] cells = scratch.cells;
        int found = 0;
        for (int from = 0; from < count; from += Long.SIZE) {
            int to = Math.min(count, from + Long.SIZE);
            for (long hits = takenCells(taken, cells, from, to); hits != 0; hits &= hits - 1) {
                scratch.slots[found++] = to - 1 - Long.numberOfTrailingZeros(hits);
            }
        }
        for (int i = 0; i < found; i++) {
            scratch.entries[i] = head[cells[scratch.slots[i]]];
        }
        return found;
    }

    private static long takenCells(byte[] taken, int[] cells, int from, int to) {
        long hits = 0;
        int slot = from;
        for (; slot < to - 3; slot += 4) {
            int four = 4 * (2 * taken[cells[slot]] + taken[cells[slot + 1]])
                    + (2 * taken[cells[slot + 2]] + taken[cells[slot + 3]]);
            hits = (hits << 4) | four;
        }
        for (; slot < to; slot++) {
            hits = 2 * hits + taken[cells[slot]];
        }
        return hits;
    }

    /** Tries up to 64 waiting walkers against one source each, and keeps those whose cell lists another. */
    private int examine(Crowd walkers, Scratch scratch, int from, int to, int keptBefore, Pairs pairs) {
        int[] slots = scratch.slots;
        int[] entries = scratch.entries;
        for (long close = withinRadius(walkers, slots, entries, from, to); close != 0; close &= close - 1) {
            int i = from + Long.numberOfTrailingZeros(close);
            int source = (entries[i] - stale - 1) >> 2;
            pairs.meet(walkers.person[slots[i]], sources.person[source], distanceSquared(walkers, slots[i], source));
        }
        long more = 0;
        for (int i = to - 1; i >= from; i--) {
            more = (more << 1) | ((stale - next[entries[i] - stale - 1]) >>> 31);
        }
        int kept = keptBefore;
        for (; more != 0; more &= more - 1) {
            int i = from + Long.numberOfTrailingZeros(more);
            slots[kept] = slots[i];
            entries[kept++] = next[entries[i] - stale - 1];
        }
        return kept;
    }

    private long withinRadius(Crowd walkers, int[] slots, int[] entries, int from, int to) {
        long close = 0;
        for (int i = to - 1; i >= from; i--) {
            long beyond = distanceSquared(walkers, slots[i], (entries[i] - stale - 1) >> 2)
                    - Geometry.RADIUS * Geometry.RADIUS;
            close = (close << 1) | ((beyond - 1) >>> 63);
        }
        return close;
    }

    private long distanceSquared(Crowd walkers, int slot, int source) {
        return Geometry.distanceSquared(walkers.x[slot], walkers.y[slot], sources.x[source], sources.y[source]);
    }
}
