package org.exitwave.sim.square.engine;

import org.exitwave.sim.square.course.DailyBehaviour;
import org.exitwave.sim.square.course.SquareCourse;

/** An engine: it moves people and logs who met whom. */
interface Mixing {
    /** Sends everyone home, and says whether the day's moves need making at all. */
    boolean openDay(SquareCourse course, DailyBehaviour today);

    void move(int move);

    void expose(int move);
}
