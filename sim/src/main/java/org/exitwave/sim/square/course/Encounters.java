package org.exitwave.sim.square.course;

import java.util.Arrays;

/**
 * One district's encounters of the day: who got what dose from whom. Their order never matters. At the peak of a large
 * epidemic they are its largest use of memory, so a target is kept as its distance from the first.
 */
public final class Encounters {
    private short[] targets = new short[64];
    private int[] sources = new int[targets.length];
    private int[] doses = new int[targets.length];
    private int firstTarget;
    private int size;

    public void add(int target, int source, int dose) {
        if (size == 0) {
            firstTarget = target;
        } else if (size == targets.length) {
            grow();
        }
        set(size++, target, source, dose);
    }

    private void grow() {
        int capacity = size + size / 8;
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
