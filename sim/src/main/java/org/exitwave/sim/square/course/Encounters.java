package org.exitwave.sim.square.course;

import java.util.Arrays;

/**
 * One district's encounters of the day: who got what dose from whom. Their order never matters. At the peak of a large
 * epidemic they are its largest use of memory, so a target is kept as its distance from the first.
 */
public final class Encounters {
    private static final int LEAST_CAPACITY = 64;

    private short[] targets = new short[LEAST_CAPACITY];
    private int[] sources = new int[targets.length];
    private int[] doses = new int[targets.length];
    private int firstTarget;
    private int size;

    public void add(int target, int source, int dose) {
        if (size == 0) {
            firstTarget = target;
        } else if (size == targets.length) {
            reallocate(withRoomToGrow(size));
        }
        set(size++, target, source, dose);
    }

    /** Gives back the room of a busier day. Encounters peak before the contagious do, who then need that memory. */
    void trim() {
        if (withRoomToGrow(withRoomToGrow(size)) < targets.length) {
            reallocate(withRoomToGrow(size));
        }
    }

    private static int withRoomToGrow(int count) {
        return Math.max(LEAST_CAPACITY, count + count / 8);
    }

    private void reallocate(int capacity) {
        targets = Arrays.copyOf(targets, capacity);
        sources = Arrays.copyOf(sources, capacity);
        doses = Arrays.copyOf(doses, capacity);
    }

    /** A district has some 4,000 people, so the distance fits. */
    public void set(int index, int target, int source, int dose) {
        targets[index] = (short) (target - firstTarget);
        sources[index] = source;
        doses[index] = dose;
    }

    public int size() {
        return size;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public int target(int index) {
        return firstTarget + targets[index];
    }

    public int source(int index) {
        return sources[index];
    }

    public int dose(int index) {
        return doses[index];
    }
}
