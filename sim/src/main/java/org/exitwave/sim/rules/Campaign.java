package org.exitwave.sim.rules;

import java.util.stream.IntStream;
import org.exitwave.sim.policy.AgeRange;
import org.exitwave.sim.policy.Vaccination;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.state.Clock;
import org.exitwave.sim.state.Series;
import org.jspecify.annotations.Nullable;

/** Works through the vaccination queue. The queue follows from the draws alone, so it is no part of the state. */
final class Campaign {
    private final Scene scene;
    private final Vaccination vaccination;
    private int @Nullable [] queue;

    Campaign(Scene scene, Vaccination vaccination) {
        this.scene = scene;
        this.vaccination = vaccination;
    }

    void openDay() {
        Clock clock = scene.clock();
        Inhabitants people = scene.people();
        long elapsedDays = clock.daysSince(vaccination.from());
        if (elapsedDays < 0) {
            return;
        }
        int[] order = queue == null ? lineUp() : queue;
        queue = order;
        scene.ledger()
                .add(
                        Series.VACCINATED,
                        clock.day(),
                        dosedBefore(elapsedDays + 1, order) - dosedBefore(elapsedDays, order));
        long doseDay = elapsedDays - vaccination.delayDays();
        for (int place = dosedBefore(doseDay, order); place < dosedBefore(doseDay + 1, order); place++) {
            int person = order[place];
            if (people.isSusceptible(person, clock.day())
                    && scene.draws().happens(vaccination.efficacy(), Purpose.VACCINE_TAKES, person, 0)) {
                people.immunise(person, clock.day());
            }
        }
    }

    private int dosedBefore(long elapsedDays, int[] order) {
        return (int) Math.min(
                order.length,
                Math.max(0, elapsedDays)
                        * vaccination.dosesPerDay()
                        / scene.model().peoplePerAgent());
    }

    /** Sorts the willing by age group, and by lot within it. A ticket is 7 bits of group, 24 of lot and the person. */
    private int[] lineUp() {
        long[] rankOfAge = IntStream.rangeClosed(0, AgeRange.OLDEST)
                .mapToLong(age -> vaccination.ages().stream()
                        .takeWhile(group -> !group.contains(age))
                        .count())
                .toArray();
        return IntStream.range(0, scene.model().agentCount())
                .filter(person -> rankOfAge[scene.people().ageYears(person)]
                                < vaccination.ages().size()
                        && scene.draws().happens(vaccination.uptake(), Purpose.VACCINE_UPTAKE, person, 0))
                .mapToLong(person -> (rankOfAge[scene.people().ageYears(person)] << 56)
                        | ((scene.draws().bits(Purpose.VACCINE_ORDER, person, 0) >>> 40) << 32)
                        | person)
                .sorted()
                .mapToInt(ticket -> (int) ticket)
                .toArray();
    }
}
