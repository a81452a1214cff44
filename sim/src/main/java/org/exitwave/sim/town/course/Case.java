package org.exitwave.sim.town.course;

import org.exitwave.sim.town.people.Traits;

/** One infection in 64 bits, from the top: incubation, symptoms, contagiousness, breakthrough, episode, person and their {@link Traits}. */
public final class Case {
    static final int CONTAGIOUSNESS_LEVELS = 1 << 10;

    /** Incubation and symptoms together are the course, by which a day's share of contacts is looked up. */
    public static final int COURSES = 1 << 6;

    /** A grade is a course and a band of contagiousness within it. */
    public static final int GRADES = 1 << 12;

    private static final int GRADE_SHIFT = 52;
    private static final int PERSON_SHIFT = 16;
    private static final int EPISODE_SHIFT = 44;
    private static final int BREAKTHROUGH_SHIFT = 47;
    private static final int LEVEL_SHIFT = 48;
    private static final int COURSE_SHIFT = 58;

    private Case() {}

    static long of(int person, int traits, int episode, int incubationDays, boolean symptoms, int level) {
        return ((long) (2 * incubationDays + (symptoms ? 1 : 0)) << COURSE_SHIFT)
                | ((long) level << LEVEL_SHIFT)
                | ((long) (episode & 7) << EPISODE_SHIFT)
                | ((long) person << PERSON_SHIFT)
                | traits;
    }

    public static int traits(long infection) {
        return (char) infection;
    }

    public static int person(long infection) {
        return (int) (infection >>> PERSON_SHIFT) & ((1 << (EPISODE_SHIFT - PERSON_SHIFT)) - 1);
    }

    /** Twice the level of contagiousness, and one more for a breakthrough. */
    static int strength(long infection) {
        return (int) (infection >>> BREAKTHROUGH_SHIFT) & (2 * CONTAGIOUSNESS_LEVELS - 1);
    }

    /** The infection of someone who had some protection. */
    static long asBreakthrough(long infection) {
        return infection | 1L << BREAKTHROUGH_SHIFT;
    }

    public static boolean isBreakthrough(long infection) {
        return infection == asBreakthrough(infection);
    }

    /** What the case's random numbers depend on. It is the same in a scenario where the person has no protection. */
    public static long identity(long infection) {
        return infection & ~(1L << BREAKTHROUGH_SHIFT);
    }

    public static int course(long infection) {
        return (int) (infection >>> COURSE_SHIFT);
    }

    public static int grade(long infection) {
        return (int) (infection >>> GRADE_SHIFT);
    }

    public static int incubationDays(long infection) {
        return course(infection) >> 1;
    }

    public static boolean hasSymptoms(long infection) {
        return (course(infection) & 1) != 0;
    }

    /** Where the cases of at least this course begin in a cohort, which is in order of course. */
    public static int firstOfCourse(long[] cohort, int course) {
        int low = 0;
        int high = cohort.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (course(cohort[middle]) < course) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
