package org.exitwave.sim.rules;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.policy.AgeRange;
import org.exitwave.sim.policy.Conduct;
import org.exitwave.sim.policy.OutingKind;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.policy.PlaceTimetable;
import org.exitwave.sim.policy.Policy;
import org.exitwave.sim.policy.Restrictions;
import org.exitwave.sim.policy.Situation;
import org.exitwave.sim.policy.Timetable;
import org.exitwave.sim.policy.Trigger;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Slot;
import org.jspecify.annotations.Nullable;

/** Settles each morning's policy: dated rules, then triggers, then the user's own {@link Policy}. */
public final class Government implements Situation {
    private static final Slot<long[]> TRIGGER_DAYS_ON = Slot.ofLongs("triggerDaysOn");

    private final Scene scene;
    private final List<Trigger> triggers;
    private final long[] triggerDaysOn;
    private final @Nullable Policy custom;
    private final Timetable timetable;

    Government(Scene scene, @Nullable Policy custom) {
        this.scene = scene;
        this.triggers = scene.plan().triggers();
        this.triggerDaysOn = scene.store().get(TRIGGER_DAYS_ON, triggers.size());
        this.custom = custom;
        timetable = new Timetable(scene.model().unruled(), scene.plan().rules());
    }

    /** Today's policy in a model with no places: one for each year of age, or just one if all ages have the same. */
    public List<Restrictions> decide() {
        if (!scene.clock().isDated()) {
            return List.of(scene.model().unruled());
        }
        watchTriggers();
        LocalDate today = date();
        Restrictions policy = tightened(null, null, timetable.on(today, 0), timetable.original());
        if (custom == null && !timetable.variesByAge()) {
            return List.of(policy);
        }
        List<Restrictions> byAge = new ArrayList<>(AgeRange.OLDEST + 1);
        for (int age = 0; age <= AgeRange.OLDEST; age++) {
            policy = timetable.changesAtAge(age)
                    ? tightened(null, null, timetable.on(today, age), timetable.original())
                    : policy;
            byAge.add(custom == null ? policy : custom.decide(this, age, policy));
        }
        return oneIfAlike(byAge);
    }

    /** The same for each place of a town, where people would attend as {@code attendance} says if there were no rules. */
    public Map<Place, List<Conduct>> decideByPlace(
            Map<Place, PlaceTimetable> timetables, ToDoubleFunction<Place> attendance) {
        watchTriggers();
        Map<Place, List<Conduct>> conduct = new EnumMap<>(Place.class);
        timetables.forEach((place, own) -> conduct.put(
                place,
                oneIfAlike(customised(
                        place,
                        own.byAge(
                                date(),
                                attendance.applyAsDouble(place),
                                (kind, planned) -> tightened(place, kind, planned, own.original()))))));
        return conduct;
    }

    private void watchTriggers() {
        for (int i = 0; i < triggers.size(); i++) {
            triggerDaysOn[i] = triggers.get(i).isOn(this, (int) triggerDaysOn[i]) ? triggerDaysOn[i] + 1 : 0;
        }
    }

    private List<Conduct> customised(Place place, List<Conduct> planned) {
        if (custom == null) {
            return planned;
        }
        List<Conduct> byAge = new ArrayList<>(AgeRange.OLDEST + 1);
        for (int age = 0; age <= AgeRange.OLDEST; age++) {
            Conduct own = planned.get(planned.size() == 1 ? 0 : age);
            byAge.add(own.with(custom.decideAt(this, place, age, own.restrictions())));
        }
        return byAge;
    }

    private static <T> List<T> oneIfAlike(List<T> byAge) {
        for (T each : byAge) {
            if (!Objects.equals(each, byAge.get(0))) {
                return byAge;
            }
        }
        return List.of(byAge.get(0));
    }

    private Restrictions tightened(
            @Nullable Place place, @Nullable OutingKind kind, Restrictions planned, Restrictions original) {
        Restrictions policy = planned;
        for (int i = 0; i < triggers.size(); i++) {
            if (triggerDaysOn[i] > 0) {
                policy = triggers.get(i).tighten(place, kind, policy, original);
            }
        }
        if (!policy.equals(planned)) {
            scene.ledger().raiseTo(Series.TRIGGERED, scene.clock().day(), 1);
        }
        return policy;
    }

    @Override
    public LocalDate date() {
        return scene.clock().date();
    }

    @Override
    public double infectedShare(int daysAgo) {
        return scene.ledger().value(Series.INFECTED, past(daysAgo))
                / scene.model().agentCount();
    }

    @Override
    public double criticalCases(int daysAgo) {
        return scene.people().criticalOn(past(daysAgo)) * scene.model().peoplePerAgent();
    }

    @Override
    public double deathsPerDay(int daysAgo) {
        return weeklyMean(scene.people()::deathsOn, daysAgo);
    }

    @Override
    public double admissionsPerDay(int daysAgo) {
        return weeklyMean(scene.people()::admissionsOn, daysAgo);
    }

    @Override
    public double detectedCasesPerDay(int daysAgo) {
        return weeklyMean(day -> scene.ledger().value(Series.POSITIVE_TESTS, day), daysAgo);
    }

    /** In the real population. */
    private double weeklyMean(IntToDoubleFunction agentsOn, int daysAgo) {
        double agents = 0;
        for (int back = 0; back < 7; back++) {
            agents += agentsOn.applyAsDouble(past(daysAgo) - back);
        }
        return agents / 7 * scene.model().peoplePerAgent();
    }

    private int past(int daysAgo) {
        Check.that(daysAgo >= 1, "", "a policy sees only days that are over; ask for 1 or more days ago");
        return scene.clock().day() - daysAgo;
    }
}
