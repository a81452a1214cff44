package org.exitwave.sim.space;

import java.util.Arrays;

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

    /** Forgets the last move. Call {@link #index} for every band before searching. */
    public void begin(Crowd newSources) {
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

    /** Lists the sources in one horizontal band of cells. Bands share no cell, so threads can take one each. */
    public void index(int band, int bands) {
        int stride = geometry.stride();
        int half = 1 << (geometry.cellShift() - 1);
        int first = (int) ((long) stride * band / bands) * stride;
        int end = (int) ((long) stride * (band + 1) / bands) * stride;
        Arrays.fill(taken, first, end, (byte) 0);
        int[] xs = sources.x;
        int[] ys = sources.y;
        for (int slot = 0, size = sources.size; slot < size; slot++) {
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
