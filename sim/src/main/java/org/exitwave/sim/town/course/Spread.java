package org.exitwave.sim.town.course;

/** An engine: it finds who infects whom on one day, and tells the course. */
@FunctionalInterface
public interface Spread {
    void spread(TownCourse course, TownDay today);
}
