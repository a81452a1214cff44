package org.exitwave.sim.engine;

import org.exitwave.sim.input.PublicApi;

/** How people are moved. Both engines give the same results. */
@PublicApi
public enum Engine {
    /** People in primitive columns, with a vectorised walk. */
    FAST,
    /** Each person a MASON {@code Steppable} on a {@code Continuous2D}. */
    AGENTS
}
