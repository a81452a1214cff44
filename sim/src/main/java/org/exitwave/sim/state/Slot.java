package org.exitwave.sim.state;

/** The name and type of one array in a {@link Store}. Checkpoints hold the name, so it never changes. */
public record Slot<A>(String name, Class<A> type) {
    public static Slot<byte[]> ofBytes(String name) {
        return new Slot<>(name, byte[].class);
    }

    public static Slot<short[]> ofShorts(String name) {
        return new Slot<>(name, short[].class);
    }

    public static Slot<int[]> ofInts(String name) {
        return new Slot<>(name, int[].class);
    }

    public static Slot<long[]> ofLongs(String name) {
        return new Slot<>(name, long[].class);
    }

    /** One of a family of such arrays: that of a day, say. */
    public Slot<A> of(Object member) {
        return new Slot<>(name + "." + member, type);
    }
}
