package org.exitwave.sim.state;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The named arrays that hold all of an epidemic's state between days. Branching a scenario is copying the store, and
 * a checkpoint is writing it out, so no rule needs code of its own for either.
 */
public final class Store {
    private final Map<String, Object> arrays = new TreeMap<>();

    public byte[] bytes(String name, int length) {
        return (byte[]) arrays.computeIfAbsent(name, absent -> new byte[length]);
    }

    public short[] shorts(String name, int length) {
        return (short[]) arrays.computeIfAbsent(name, absent -> new short[length]);
    }

    /** The array of this name, made or lengthened with zeros if need be. */
    public long[] longs(String name, int length) {
        long[] held = (long[]) arrays.computeIfAbsent(name, absent -> new long[length]);
        if (held.length < length) {
            held = Arrays.copyOf(held, length);
            arrays.put(name, held);
        }
        return held;
    }

    /** Stores a {@code byte[]}, {@code short[]} or {@code long[]}. */
    public void put(String name, Object array) {
        arrays.put(name, array);
    }

    public void remove(String name) {
        arrays.remove(name);
    }

    public Map<String, Object> arrays() {
        return Collections.unmodifiableMap(arrays);
    }

    public Store copy() {
        Store copy = new Store();
        arrays.forEach((name, array) -> copy.put(
                name,
                array instanceof byte[] bytes
                        ? bytes.clone()
                        : array instanceof short[] shorts ? shorts.clone() : ((long[]) array).clone()));
        return copy;
    }
}
