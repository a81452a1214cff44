package org.exitwave.sim.policy;

import java.time.LocalDate;
import org.exitwave.sim.input.PublicApi;

/** What a policy may know on the morning of a day. Yesterday is 1 day ago; days before the epidemic read as 0. */
@PublicApi
public interface Situation {
    /** Today. */
    LocalDate date();

    /** The share of people who were infected, from dose to the end of contagion. */
    double infectedShare(int daysAgo);

    /** Critical cases in the real population. */
    double criticalCases(int daysAgo);

    /**
     * Deaths a day in the real population, as the mean of the week that ended then.
     *
     * @throws org.exitwave.sim.input.BadInputException if the model has no {@code scale.fatalityRatio}
     */
    double deathsPerDay(int daysAgo);

    /** Admissions to hospital a day, likewise. Only the town has hospitals. */
    default double admissionsPerDay(int daysAgo) {
        throw new UnsupportedOperationException("admissions");
    }

    /** Positive tests a day, likewise. */
    default double detectedCasesPerDay(int daysAgo) {
        throw new UnsupportedOperationException("detected cases");
    }
}
