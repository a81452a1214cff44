package org.exitwave.sim.state;

/** Who is kept from everyone outside their home, and until when. Only plans that isolate people pay for the column. */
public final class Isolation {
    private static final Slot<short[]> APART_UNTIL = Slot.ofShorts("apartUntil");

    private final short[] apartUntil;

    public Isolation(Store store, int people, boolean used) {
        apartUntil = used ? store.get(APART_UNTIL, people) : new short[0];
    }

    public boolean isUsed() {
        return apartUntil.length > 0;
    }

    /** Keeps a person apart up to the day before {@code day}, and returns when they would otherwise have been free. */
    public int extend(int person, int day) {
        int before = apartUntil[person];
        apartUntil[person] = (short) Math.max(before, day);
        return before;
    }

    public boolean isApart(int person, int day) {
        return isUsed() && day < apartUntil[person];
    }
}
