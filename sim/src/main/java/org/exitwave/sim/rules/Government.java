package org.exitwave.sim.rules;

import java.time.LocalDate;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.policy.AgeRange;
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
    private final Restrictions original;
    private final Timetable timetable;
    private final List<Trigger> triggers;
    private final long[] triggerDaysOn;
    private final @Nullable Policy custom;

    Government(Scene scene, @Nullable Policy custom) {
        this.scene = scene;
        this.original = scene.model().policy();
        this.timetable = new Timetable(original, scene.plan().rules());
        this.triggers = scene.plan().triggers();
        this.triggerDaysOn = scene.store().get(TRIGGER_DAYS_ON, triggers.size());
        this.custom = custom;
    }

    /** Today's policy: one for each year of age, or just one if all ages have the same. */
    public List<Restrictions> decide() {
        if (!scene.clock().isDated()) {
            return List.of(original);
        }
        for (int i = 0; i < triggers.size(); i++) {
            triggerDaysOn[i] = triggers.get(i).isOn(this, (int) triggerDaysOn[i]) ? triggerDaysOn[i] + 1 : 0;
        }
        if (LongStream.of(triggerDaysOn).anyMatch(days -> days > 0)
                && IntStream.rangeClosed(0, timetable.variesByAge() ? AgeRange.OLDEST : 0)
                        .mapToObj(age -> timetable.on(date(), age))
                        .anyMatch(planned -> !tightened(planned).equals(planned))) {
            scene.ledger().add(Series.TRIGGERED, scene.clock().day(), 1);
        }
        if (custom == null && !timetable.variesByAge()) {
            return List.of(policyFor(0));
        }
        List<Restrictions> byAge = IntStream.rangeClosed(0, AgeRange.OLDEST)
                .mapToObj(this::policyFor)
                .toList();
        return byAge.stream().allMatch(byAge.get(0)::equals) ? List.of(byAge.get(0)) : byAge;
    }

    private Restrictions policyFor(int ageYears) {
        Restrictions policy = tightened(timetable.on(date(), ageYears));
        return custom == null ? policy : custom.decide(this, ageYears, policy);
    }

    private Restrictions tightened(Restrictions planned) {
        Restrictions policy = planned;
        for (int i = 0; i < triggers.size(); i++) {
            if (triggerDaysOn[i] > 0) {
                policy = triggers.get(i).tighten(policy, original);
            }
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
