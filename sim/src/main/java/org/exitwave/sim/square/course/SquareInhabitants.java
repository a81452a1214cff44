package org.exitwave.sim.square.course;

import java.util.stream.IntStream;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.rules.Inhabitants;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.Series;

/** The square's people as the shared rules see them. */
record SquareInhabitants(Square square, People people, Illness illness, Ledger ledger) implements Inhabitants {
    @Override
    public int ageYears(int person) {
        return square.ageYears(person);
    }

    @Override
    public int householdFirst(int person) {
        return square.homes().householdFirst(person);
    }

    @Override
    public int householdEnd(int person) {
        return square.homes().householdEnd(person);
    }

    @Override
    public boolean isSusceptible(int person, int day) {
        return people.isSusceptible(person, day);
    }

    @Override
    public int episodes(int person) {
        return people.episodes(person);
    }

    @Override
    public IntStream firstSymptomsOn(int day) {
        int contagiousFrom = day - square.model().disease().symptomDelayDays();
        return IntStream.range(0, square.size())
                .filter(person -> people.contagiousFrom(person) == contagiousFrom
                        && people.isContagious(person, day)
                        && !people.has(person, People.NO_SYMPTOMS));
    }

    @Override
    public void infect(int person, int day) {
        illness.infect(person, day);
    }

    @Override
    public void immunise(int person, int day) {
        illness.immunise(person, day);
    }

    @Override
    public double deathsOn(int day) {
        Double fatalityRatio = square.model().scale().fatalityRatio();
        if (fatalityRatio == null) {
            throw new BadInputException("scale.fatalityRatio", "must be set for a policy to see deaths");
        }
        return ledger.value(Series.TWIN_DEATHS, day) * fatalityRatio;
    }

    @Override
    public double criticalOn(int day) {
        return ledger.value(Series.CRITICAL, day);
    }
}
