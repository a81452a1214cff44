package org.exitwave.sim.square.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exitwave.sim.parallel.Workers;

/**
 * The sources of infection by cell, for {@link NeighbourSearch}.
 *
 * <p>A source is listed in the cells that its disc can touch, so a walker looks in one cell only. Most sources are confined, so they are listed once a day; the others are listed on top of them for one move, and taken off again.
 */
public final class NeighbourGrid {
    /** Sources are walked and indexed in blocks of this many. */
    public static final int BLOCK = 256 * Crowd.LANES;

    /** The coarseness at which a cell has one bit. */
    private static final int WHOLE_CELLS = 4;

    /** The spots of so many cells fill a processor's first cache. */
    private static final int CACHED_CELLS = 1 << 14;

    /** The heads of so many cells outgrow its second cache. */
    private static final int UNCACHED_CELLS = 1 << 17;

    private static final int FETCHED_AHEAD = 256;

    /** With fewer cells than this to a source, near misses cost more than a small bitmap saves. */
    private static final int CELLS_PER_SPARSE_SOURCE = 20;

    private final Geometry geometry;
    private final int[] head;

    /** A bit for each spot, or each cell, that some disc can touch. Most walkers read only this. */
    private final int[] touched;

    /** A spot's bit is {@code spot >>> coarseness}. */
    private int coarseness;

    private final WalkKernel kernel;

    private final long[] footprints;
    private List<Band> bands = List.of();

    private int[] next = new int[0];
    private Crowd sources = new Crowd(0);

    public NeighbourGrid(Geometry geometry) {
        this.geometry = geometry;
        head = new int[geometry.stride() * geometry.stride()];
        touched = new int[(head.length + Integer.SIZE) / 2];
        kernel = WalkKernels.fastest(geometry);
        footprints = Footprints.of(geometry.cellShift());
    }

    /** Forgets everything, and lists the sources from {@code firstStill} on, who will stay where they are. */
    public void indexStill(Crowd newSources, int firstStill, Workers workers) {
        sources = newSources;
        // Whole cells let more near misses through, but their bitmap stays in the cache.
        boolean sparse = head.length > CACHED_CELLS && sources.size < head.length / CELLS_PER_SPARSE_SOURCE;
        coarseness = sparse ? WHOLE_CELLS : 0;
        if (next.length < 4 * sources.size) {
            // As in Crowd.renew.
            next = new int[0];
            next = new int[4 * sources.capacity()];
        }
        if (bands.size() != workers.count()) {
            int stride = geometry.stride();
            int count = workers.count();
            bands = IntStream.range(0, count)
                    .mapToObj(band -> new Band(
                            wordStart(stride * band / count * stride), wordStart(stride * (band + 1) / count * stride)))
                    .toList();
        }
        workers.forEachNearby(bands.size(), (band, worker) -> bands.get(band).clear());
        inBands(firstStill, sources.size, workers, false);
    }

    /** The first cell from this one on that starts a word of the bitmap, however coarse. Bands must not share a word. */
    private static int wordStart(int cell) {
        return (cell + Integer.SIZE - 1) & -Integer.SIZE;
    }

    private int firstBit(int cell) {
        return cell << (WHOLE_CELLS - coarseness);
    }

    /** Lists the first {@code count} sources where they stand now, in place of where they stood. */
    public void indexMoved(int count, Workers workers) {
        // All bands undo first, since a source that changes band takes its links with it.
        workers.forEachNearby(bands.size(), (band, worker) -> bands.get(band).undo());
        inBands(0, count, workers, true);
    }

    /** Threads take a horizontal band of cells each, and read only the blocks of sources that reach it. */
    private void inBands(int from, int to, Workers workers, boolean undoable) {
        if (bands.size() == 1 || to - from <= BLOCK) {
            for (Band band : bands) {
                band.list(from, to, undoable);
            }
            return;
        }
        Reach[] reaches = new Reach[(to - from + BLOCK - 1) / BLOCK];
        workers.forEachNearby(
                reaches.length,
                (block, worker) ->
                        reaches[block] = reach(from + block * BLOCK, Math.min(to, from + (block + 1) * BLOCK)));
        workers.forEachNearby(bands.size(), (index, worker) -> {
            Band band = bands.get(index);

            for (Reach reach : reaches) {
                if (reach.lastCell >= band.first && reach.firstCell < band.end) {
                    band.list(reach.fromSlot, reach.toSlot, undoable);
                }
            }
        });
    }

    /** The cells between which a block of sources lies. */
    private record Reach(int fromSlot, int toSlot, int firstCell, int lastCell) {}

    private Reach reach(int fromSlot, int toSlot) {
        int[] ys = sources.y;
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (int slot = fromSlot; slot < toSlot; slot++) {
            lowest = Math.min(lowest, ys[slot]);
            highest = Math.max(highest, ys[slot]);
        }
        // Bands start anywhere in a row, so the reach runs from corner to corner.
        return new Reach(
                fromSlot,
                toSlot,
                geometry.cell(0, lowest) - geometry.stride() - 1,
                geometry.cell(geometry.side(), highest) + geometry.stride() + 1);
    }

    /** The cells from {@code first} to the one before {@code end}, with a record of what the last move did to them.  */
    private final class Band {
        private final int first;
        private final int end;
        private long[] changes = new long[64];
        private int changeCount;

        /** Kept only so that the compiler keeps the reads of {@link #fetchCells}. */
        @SuppressWarnings("UnusedVariable")
        private int fetched;

        Band(int first, int end) {
            this.first = first;
            this.end = end;
        }

        void clear() {
            Arrays.fill(touched, firstBit(first) >>> 5, firstBit(end) >>> 5, 0);
            changeCount = 0;
        }

        void undo() {
            int[] links = next;
            long[] log = changes;
            for (int i = 0; i < changeCount; i++) {
                int bit = firstBit((int) (log[i] >>> Character.SIZE));
                touched[bit >>> 5] ^= (char) log[i] << bit;
            }
            for (int i = 0; i < changeCount; i++) {
                int cell = (int) (log[i] >>> Character.SIZE);
                head[cell] = links[head[cell] - 1];
            }
            changeCount = 0;
        }

        void list(int fromSlot, int toSlot, boolean undoable) {
            for (int from = fromSlot; from < toSlot; from += FETCHED_AHEAD) {
                int to = Math.min(toSlot, from + FETCHED_AHEAD);
                if (head.length > UNCACHED_CELLS) {
                    fetchCells(from, to);
                }
                linkAll(from, to, undoable);
            }
        }

        /** Java has no prefetch. A short loop of reads waits for many lines of memory at once, where linking waits for each. */
        private void fetchCells(int fromSlot, int toSlot) {
            int stride = geometry.stride();
            int half = 1 << (geometry.cellShift() - 1);
            int sum = 0;
            for (int slot = fromSlot; slot < toSlot; slot++) {
                int below = geometry.cell(sources.x[slot] - half, sources.y[slot] - half);
                int above = below + stride;
                sum += head[below] + head[above] + touched[firstBit(below) >>> 5] + touched[firstBit(above) >>> 5];
            }
            fetched += sum;
        }

        private void linkAll(int fromSlot, int toSlot, boolean undoable) {
            int stride = geometry.stride();
            int shift = geometry.cellShift();
            int half = 1 << (shift - 1);
            int[] xs = sources.x;
            int[] ys = sources.y;
            int[] links = next;
            for (int slot = fromSlot; slot < toSlot; slot++) {
                int x = xs[slot] - half;
                int y = ys[slot] - half;
                int corner = geometry.cell(x, y);
                long masks = footprints[Footprints.part(x, y, shift)];
                if (undoable && changeCount + 4 > changes.length) {
                    changes = Arrays.copyOf(changes, changeCount + changeCount / 8);
                }
                link(links, corner, 4 * slot, (char) masks, undoable);
                link(links, corner + 1, 4 * slot + 1, (char) (masks >>> 16), undoable);
                link(links, corner + stride, 4 * slot + 2, (char) (masks >>> 32), undoable);
                link(links, corner + stride + 1, 4 * slot + 3, (char) (masks >>> 48), undoable);
            }
        }

        private void link(int[] links, int cell, int entry, char spots, boolean undoable) {
            if (spots == 0 || cell < first || cell >= end) {
                return;
            }
            int bit = firstBit(cell);
            int word = touched[bit >>> 5];
            int mask = coarseness == 0 ? spots : 1;
            int before = (word >>> bit) & (coarseness == 0 ? 0xffff : 1);
            if (undoable) {
                changes[changeCount++] = ((long) cell << Character.SIZE) | (mask & ~before);
            }
            // The head of an untouched cell is left over from another day.
            links[entry] = head[cell] & (-before >> 31);
            head[cell] = entry + 1;
            touched[bit >>> 5] = word | (mask << bit);
        }
    }

    Crowd sources() {
        return sources;
    }

    /** Lists the slots whose spots a disc may touch, each with its cell's first entry, and returns their number. */
    int probe(int[] spots, int count, int[] slots, int[] entries) {
        int found = kernel.sift(touched, coarseness, spots, count, slots);
        for (int i = 0; i < found; i++) {
            entries[i] = head[spots[slots[i]] >>> 4];
        }
        return found;
    }

    /** The following entry of the same cell, or 0. */
    int after(int entry) {
        return next[entry - 1];
    }

    /** A source has four entries, one for each cell. They count from 1, as 0 ends a list. */
    static int sourceOf(int entry) {
        return (entry - 1) >> 2;
    }
}
