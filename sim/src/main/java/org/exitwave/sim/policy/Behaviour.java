package org.exitwave.sim.policy;

/** What people do after the last day of deaths, where their mobility is known beyond it. */
public enum Behaviour {
    HELD,
    OBSERVED
}
