package org.exitwave.scenarios.model;

/** Shows the agents of one replicate. */
public interface Viewer {
    /** An animation, which needs no display. */
    byte[] gif();

    /** Opens a window on a scenario, and returns while it is open. */
    void open(String scenario);
}
