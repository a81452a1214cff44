package org.exitwave.sim.state;

/** Where a person stands with the disease. */
public enum Health {
    SUSCEPTIBLE,
    LATENT,
    CONTAGIOUS,
    IMMUNE,
    DEAD
}
