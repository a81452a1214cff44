package org.exitwave.sim.rules;

import java.util.Arrays;
import org.exitwave.sim.model.Exposure;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Gaussian;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.space.Geometry;
import org.exitwave.sim.space.Town;
import org.exitwave.sim.state.Encounters;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.People;

/** From encounters to doses to infections. Doses are whole numbers, so their sum is the same in any order. */
public final class Transmission {
    /** The dose of one encounter at one metre. */
    public static final int UNIT_DOSE = 1 << 16;

    private final World world;
    private final People people;
    private final double doseAtUnitDistance;
    private final double nearestSquared;
    private final double keptSquared;
    private final double threshold;
    private final double harmlessDose;
    private final double silentDoseShare;

    Transmission(World world, People people) {
        this.world = world;
        this.people = people;
        Exposure exposure = world.model().exposure();
        double unitsSquared =
                world.geometry().unitsPerMetre() * world.geometry().unitsPerMetre();
        doseAtUnitDistance = UNIT_DOSE * unitsSquared;
        nearestSquared = exposure.nearest() * exposure.nearest() * unitsSquared;
        keptSquared = exposure.keptDistance() * exposure.keptDistance() * unitsSquared;
        threshold = exposure.threshold() * UNIT_DOSE;
        harmlessDose =
                threshold / (1 + Gaussian.LARGEST * world.model().population().susceptibilitySd());
        silentDoseShare = world.model().disease().asymptomaticDose();
    }

    /** Logs a susceptible person's encounter with a contagious one after a move, and returns its dose. */
    public int meet(Conduct today, int move, int target, int source, long distanceSquared, Encounters log) {
        if (!today.makesMove(target, move)) {
            return 0;
        }
        boolean kept = distanceSquared < keptSquared && today.keepsDistance(target, source, move);
        int dose = dose(source, kept ? keptSquared : (double) distanceSquared);
        log.add(target, source, dose);
        return dose;
    }

    private int dose(int source, double distanceSquared) {
        double dose = doseAtUnitDistance / (distanceSquared < nearestSquared ? nearestSquared : distanceSquared);
        return (int) (silentDoseShare < 1 && people.has(source, People.NO_SYMPTOMS) ? dose * silentDoseShare : dose);
    }

    /** Logs the day's encounters between housemates. A uniform spot in a disc has a uniform squared distance. */
    void meetAtHome(int district, int day, int encounters, Encounters log) {
        Town town = world.town();
        for (int source = town.first(district); source < town.end(district); source++) {
            if (!people.isContagious(source, day)) {
                continue;
            }
            for (int target = town.householdFirst(source); target < town.householdEnd(source); target++) {
                for (int i = 0; i < encounters && people.isSusceptible(target, day); i++) {
                    double u = world.draws()
                            .uniform(Purpose.HOME_DISTANCE, Draws.pair(target, source), Draws.pair(day, i));
                    log.add(target, source, dose(source, u * Geometry.RADIUS * Geometry.RADIUS));
                }
            }
        }
    }

    /**
     * Keeps only the encounters of people whose dose infects them, and turns each dose into its share of the total,
     * in units of 1 / {@link Ledger#ONE}.
     */
    void keepInfecting(int district, Encounters log, long[] totals) {
        int first = world.town().first(district);
        Arrays.fill(totals, 0, world.town().end(district) - first, 0);
        for (int i = 0; i < log.size(); i++) {
            totals[log.target(i) - first] += log.dose(i);
        }
        int kept = 0;
        for (int i = 0; i < log.size(); i++) {
            int target = log.target(i);
            long total = totals[target - first];
            if (total > harmlessDose && world.susceptibility(target) * total > threshold) {
                log.set(kept++, target, log.source(i), (int) (log.dose(i) * Ledger.ONE / total));
            }
        }
        log.truncate(kept);
    }
}
