package org.exitwave.sim.town.people;

/** All that a contact needs to know of a person, in 16 bits: age, role, and the size of and their seat in the household. */
public final class Traits {
    /** Age and role together are a person's kind, by which each day's rates are looked up. */
    public static final int KINDS = 1 << 10;

    private static final int AGE_BITS = 7;
    private static final int OTHERS_SHIFT = 10;
    private static final int SEAT_SHIFT = 13;
    private static final Role[] ROLES = Role.values();

    private Traits() {}

    static char of(int ageYears, Role role, int others, int seat) {
        return (char) (kindOf(ageYears, role) | (others << OTHERS_SHIFT) | (seat << SEAT_SHIFT));
    }

    static char withRole(int traits, Role role) {
        return (char) ((traits & -KINDS) | kindOf(ageYears(traits), role));
    }

    public static int kindOf(int ageYears, Role role) {
        return ageYears | (role.ordinal() << AGE_BITS);
    }

    public static int kind(int traits) {
        return traits & (KINDS - 1);
    }

    public static int ageYears(int traits) {
        return traits & ((1 << AGE_BITS) - 1);
    }

    public static Role role(int traits) {
        return ROLES[kind(traits) >>> AGE_BITS];
    }

    public static boolean isResident(int traits) {
        return kind(traits) >>> AGE_BITS == Role.RESIDENT.ordinal();
    }

    /** The number of other people in the household. */
    public static int others(int traits) {
        return (traits >>> OTHERS_SHIFT) & 7;
    }

    /** How many members of the household have lower numbers. */
    public static int seat(int traits) {
        return (traits >>> SEAT_SHIFT) & 7;
    }
}
