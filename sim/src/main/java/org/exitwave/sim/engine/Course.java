package org.exitwave.sim.engine;

import org.exitwave.sim.state.Clock;
import org.exitwave.sim.state.Film;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.Store;

/** One epidemic under one plan, between two days. */
public interface Course {
    void runDay();

    boolean isOver();

    /** Whether it ended before it could be given dates. */
    default boolean diedOut() {
        return false;
    }

    Store store();

    Clock clock();

    Ledger ledger();

    default Film film() {
        return Film.NONE;
    }
}
