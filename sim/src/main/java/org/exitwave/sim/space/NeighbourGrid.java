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
        int[] xs = sources.x;
        int[] ys = sources.y;
        for (int slot = 0, size = sources.size; slot < size; slot++) {
            int cell = geometry.cell(xs[slot] - half, ys[slot] - half);
            if (cell >= first && cell < end) {
                link(head, next, cell, 4 * slot, stale);
            }
            if (cell + stride >= first && cell + stride < end) {
                link(head, next, cell + stride, 4 * slot + 2, stale);
            }
        }
    }

    private static void link(int[] head, int[] next, int cell, int entry, int stale) {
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
            for (long taken = takenCells(head, cells, from, to, stale); taken != 0; taken &= taken - 1) {
                int slot = to - 1 - Long.numberOfTrailingZeros(taken);
                scratch.slots[found] = slot;
                scratch.entries[found++] = head[cells[slot]];
            }
        }
        return found;
    }

    private static long takenCells(int[] head, int[] cells, int from, int to, int stale) {
        long taken = 0;
        int slot = from;
        for (; slot + 3 < to; slot += 4) {
            int upper = 2 * ((stale - head[cells[slot]]) >>> 31) + ((stale - head[cells[slot + 1]]) >>> 31);
            int lower = 2 * ((stale - head[cells[slot + 2]]) >>> 31) + ((stale - head[cells[slot + 3]]) >>> 31);
            taken = (taken << 4) | (4 * upper + lower);
        }
        for (; slot < to; slot++) {
            taken = (taken << 1) | ((stale - head[cells[slot]]) >>> 31);
        }
        return taken;
    }

    /** Tries up to 64 waiting walkers against one source each, and keeps those whose cell lists another. */
    private int examine(Crowd walkers, Scratch scratch, int from, int to, int keptBefore, Pairs pairs) {
        int[] slots = scratch.slots;
        int[] entries = scratch.entries;
        long close = 0;
        long more = 0;
        for (int i = to - 1; i >= from; i--) {
            int entry = entries[i] - stale - 1;
            long beyond = distanceSquared(walkers, slots[i], entry >> 2) - Geometry.RADIUS * Geometry.RADIUS;
            close = (close << 1) | ((beyond - 1) >>> 63);
            more = (more << 1) | ((stale - next[entry]) >>> 31);
        }
        for (; close != 0; close &= close - 1) {
            int i = from + Long.numberOfTrailingZeros(close);
            int source = (entries[i] - stale - 1) >> 2;
            pairs.meet(walkers.person[slots[i]], sources.person[source], distanceSquared(walkers, slots[i], source));
        }
        int kept = keptBefore;
        for (; more != 0; more &= more - 1) {
            int i = from + Long.numberOfTrailingZeros(more);
            slots[kept] = slots[i];
            entries[kept++] = next[entries[i] - stale - 1];
        }
        return kept;
    }

    private long distanceSquared(Crowd walkers, int slot, int source) {
        return Geometry.distanceSquared(walkers.x[slot], walkers.y[slot], sources.x[source], sources.y[source]);
    }
}
