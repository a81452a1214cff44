package org.exitwave.sim.state;

import java.lang.reflect.Array;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The arrays that hold all of an epidemic's state between days. Branching a scenario is copying the store, and a
 * checkpoint is writing it out, so no rule needs code of its own for either.
 */
public final class Store {
    private final Map<String, Object> arrays = new TreeMap<>();

    /** Arrays that nobody writes to again, which copies can therefore share. */
    private final Set<String> sealed = new HashSet<>();

    public Store() {}

    /** A store that a checkpoint has read back. */
    public Store(Map<String, Object> arrays) {
        this.arrays.putAll(arrays);
    }

    /** The array in a slot, made or lengthened with zeros if need be. */
    public <A> A get(Slot<A> slot, int length) {
        Object held = arrays.get(slot.name());
        if (held == null || Array.getLength(held) < length) {
            held = resized(held == null ? Array.newInstance(slot.type().componentType(), 0) : held, length);
            arrays.put(slot.name(), held);
        }
        return slot.type().cast(held);
    }

    public <A> Optional<A> find(Slot<A> slot) {
        return Optional.ofNullable(arrays.get(slot.name())).map(slot.type()::cast);
    }

    /** Stores an array that is finished: it must not be written to again. */
    public <A> void seal(Slot<A> slot, A array) {
        arrays.put(slot.name(), array);
        sealed.add(slot.name());
    }

    public void remove(Slot<?> slot) {
        arrays.remove(slot.name());
        sealed.remove(slot.name());
    }

    public Map<String, Object> arrays() {
        return Collections.unmodifiableMap(arrays);
    }

    public Store copy() {
        Store copy = new Store();
        copy.sealed.addAll(sealed);
        arrays.forEach((name, array) ->
                copy.arrays.put(name, sealed.contains(name) ? array : resized(array, Array.getLength(array))));
        return copy;
    }

    private static Object resized(Object array, int length) {
        Object copy = Array.newInstance(array.getClass().componentType(), length);
        System.arraycopy(array, 0, copy, 0, Array.getLength(array));
        return copy;
    }
}
