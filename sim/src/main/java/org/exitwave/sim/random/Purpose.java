package org.exitwave.sim.random;

/** What a draw decides. The order is part of every seeded result, so new purposes go last. */
public enum Purpose {
    DISTRICT,
    HOME,
    HOUSEHOLD_SIZE,
    AGE_AND_SEX,
    SUSCEPTIBILITY,
    COMPLIANCE,
    ISOLATION,
    FIRST_CASE,
    STEP,
    EXTRA_MOVE,
    DISTANCING,
    LATENT_PERIOD,
    CRITICAL,
    FATAL,
    CONTAGIOUS_PERIOD,
    TWIN_PLACE,
    TWIN_DELAY,
    NO_SYMPTOMS,
    IMMUNE_PERIOD,
    HOME_DISTANCE,
    QUARANTINE,
    TEST,
    TRACE,
    QUEUE,
    IMPORT,
    VACCINE_UPTAKE,
    VACCINE_ORDER,
    VACCINE_TAKES
}
