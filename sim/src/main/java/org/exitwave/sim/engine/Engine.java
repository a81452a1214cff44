package org.exitwave.sim.engine;

import org.exitwave.sim.input.PublicApi;

/** How people are moved. In the square both engines give the same bytes; in the town they agree in distribution. */
@PublicApi
public enum Engine {
    /** People in primitive columns. The square's walk is vectorised, and the town's is integrated out. */
    FAST,
    /** Each person a MASON {@code Steppable} who walks. */
    AGENTS
}
