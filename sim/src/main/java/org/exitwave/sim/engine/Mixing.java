package org.exitwave.sim.engine;

import org.exitwave.sim.rules.Conduct;
import org.exitwave.sim.rules.Course;

/** An engine: it moves people and logs who met whom. */
interface Mixing {
    /** Sends everyone home, and says whether the day's moves need making at all. */
    boolean openDay(Course course, Conduct today);

    void move(int move);

    void expose(int move);
}
