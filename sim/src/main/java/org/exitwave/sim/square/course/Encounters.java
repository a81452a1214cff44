package org.exitwave.sim.square.course;

import java.util.Arrays;

/** One district's encounters of the day: who got what dose from whom. Their order never matters. */
public final class Encounters {
    private int[] entries = new int[3 * 64];
    private int size;

    public void add(int target, int source, int dose) {
        if (3 * size == entries.length) {
            entries = Arrays.copyOf(entries, 3 * (size + size / 4));
        }
        set(size++, target, source, dose);
    }

    public void set(int index, int target, int source, int dose) {
        entries[3 * index] = target;
        entries[3 * index + 1] = source;
        entries[3 * index + 2] = dose;
    }

    public int size() {
        return size;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public int target(int index) {
        return entries[3 * index];
    }

    public int source(int index) {
        return entries[3 * index + 1];
    }

    public int dose(int index) {
        return entries[3 * index + 2];
    }
}
