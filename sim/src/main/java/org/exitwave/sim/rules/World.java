package org.exitwave.sim.rules;

import java.time.temporal.ChronoUnit;
import org.exitwave.sim.model.AgentModel;
import org.exitwave.sim.model.Anchor;
import org.exitwave.sim.model.Demography;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Gaussian;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.space.Geometry;
import org.exitwave.sim.space.Town;

/** What is fixed for a replicate: its parameters, its luck, its homes, and each person's lifelong traits. */
public record World(AgentModel model, Draws draws, Geometry geometry, Town town, Demography demography) {
    public static World of(AgentModel model, long seed, int replicate, Workers workers) {
        Draws draws = new Draws(seed, replicate);
        Geometry geometry = Geometry.of(model);
        return new World(model, draws, geometry, new Town(model, geometry, draws, workers), new Demography(model));
    }

    public int size() {
        return town.size();
    }

    /** The most days that a run can last. */
    public int mostDays() {
        int dated = (int) ChronoUnit.DAYS.between(model.firstDatedDay(), model.end()) + 1;
        return dated + (model.start() == null ? Anchor.LONGEST_WAIT_DAYS : 0);
    }

    /** The person's age and sex, as a group of the {@link Demography}. */
    public int group(int person) {
        return demography.group(draws.uniform(Purpose.AGE_AND_SEX, person, 0));
    }

    public int ageYears(int person) {
        return Demography.ageYears(group(person));
    }

    public double susceptibility(int person) {
        return Math.max(0, 1 + model.population().susceptibilitySd() * draws.normal(Purpose.SUSCEPTIBILITY, person, 0));
    }

    /** The whole agents due on day {@code elapsedDays} of a daily rate in real people. Fractions carry over. */
    long agentsDue(double peoplePerDay, long elapsedDays) {
        double rate = Math.min(size(), peoplePerDay / model.peoplePerAgent());
        return (long) (rate * (elapsedDays + 1)) - (long) (rate * elapsedDays);
    }

    /** The person's positions through a day, as x and y in turn, starting from home. */
    public int[] trail(int person, int day, int moves) {
        int[] trail = new int[2 * moves + 2];
        trail[0] = town.homeX(person);
        trail[1] = town.homeY(person);
        for (int move = 0; move < moves; move++) {
            int hash = Gaussian.stepHash(person, draws.moveKey(day, move));
            trail[2 * move + 2] = geometry.stepX(trail[2 * move], hash);
            trail[2 * move + 3] = geometry.stepY(trail[2 * move + 1], hash);
        }
        return trail;
    }
}
