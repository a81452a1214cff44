package org.exitwave.sim.square.space;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Which sixteenths of its four cells a source's disc can touch, for each eighth-by-eighth part of a cell in which it may
 * stand. Positions are taken half a cell down and to the left, so that the four cells are that one and those beyond it.
 */
final class Footprints {
    private static final int PARTS = 8;
    private static final Map<Integer, long[]> BY_SHIFT = new ConcurrentHashMap<>();

    private Footprints() {}

    /** Four masks of 16 bits in each word, for the cell itself, that to its right, that above, and that above to the right. */
    static long[] of(int cellShift) {
        return BY_SHIFT.computeIfAbsent(
                cellShift,
                shift -> IntStream.range(0, PARTS * PARTS)
                        .mapToLong(part -> masks(1L << shift, part % PARTS, part / PARTS))
                        .toArray());
    }

    static int part(int x, int y, int cellShift) {
        return ((y >> (cellShift - 3)) & (PARTS - 1)) * PARTS + ((x >> (cellShift - 3)) & (PARTS - 1));
    }

    private static long masks(long cell, int partX, int partY) {
        long masks = 0;
        for (int row = 0; row < 8; row++) {
            for (int column = 0; column < 8; column++) {
                long dx = gap(cell, partX, column);
                long dy = gap(cell, partY, row);
                masks |= Geometry.withinRadius(dx * dx + dy * dy)
                        ? 1L << (16 * (row / 4 * 2 + column / 4) + column % 4 * 4 + row % 4)
                        : 0;
            }
        }
        return masks;
    }

    /** The least distance along one axis between a point of a part and a point of a quarter. */
    private static long gap(long cell, int part, int quarter) {
        long first = cell / 2 + part * cell / PARTS;
        long start = quarter * cell / 4;
        return Math.max(0, Math.max(start - (first + cell / PARTS - 1), first - (start + cell / 4 - 1)));
    }
}
