package org.exitwave.sim.rules;

import java.util.stream.IntStream;

/** The people of any agent model, as the shared rules see them. People are numbered from 0. */
public interface Inhabitants {
    int ageYears(int person);

    /** Members of a household have consecutive numbers, from this one. */
    int householdFirst(int person);

    /** One past the last member of the person's household. */
    int householdEnd(int person);

    boolean isSusceptible(int person, int day);

    /** How often the person has been infected. Draws depend on it, so an illness is the same in every scenario. */
    int episodes(int person);

    /** Those whose symptoms began on a day that is not in the future. */
    IntStream firstSymptomsOn(int day);

    /** The people whom a tracer can name without asking where a case has been: its household and its colleagues. */
    default IntStream regularContacts(int person) {
        return IntStream.empty();
    }

    /** Infects a susceptible person from outside the model. */
    void infect(int person, int day);

    void immunise(int person, int day);

    /** Deaths on a past day, in agents. */
    double deathsOn(int day);

    /** The critically ill on a past day, in agents. */
    double criticalOn(int day);
}
