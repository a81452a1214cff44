package org.exitwave.sim.rules;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.policy.AgeRange;
import org.exitwave.sim.policy.Plan;
import org.exitwave.sim.policy.Policy;
import org.exitwave.sim.policy.Restrictions;
import org.exitwave.sim.policy.Situation;
import org.exitwave.sim.policy.Timetable;
import org.exitwave.sim.policy.Trigger;
import org.exitwave.sim.state.Clock;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Store;
import org.jspecify.annotations.Nullable;

/** Settles each morning's policy: dated rules, then triggers, then the user's own {@link Policy}. */
final class Government implements Situation {
    private final World world;
    private final Clock clock;
    private final Ledger ledger;
    private final Timetable timetable;
    private final List<Trigger> triggers;
    private final long[] triggerDaysOn;
    private final @Nullable Policy custom;

    Government(World world, Plan plan, @Nullable Policy custom, Store store, Clock clock, Ledger ledger) {
        this.world = world;
        this.clock = clock;
        this.ledger = ledger;
        this.timetable = new Timetable(world.model().policy(), plan.rules());
        this.triggers = plan.triggers();
        this.triggerDaysOn = store.longs("triggerDaysOn", triggers.size());
        this.custom = custom;
    }

    /** Today's policy: one for each year of age, or just one if all ages have the same. */
    List<Restrictions> decide() {
        List<Restrictions> byAge =
                clock.isDated() ? datedPolicy() : List.of(world.model().policy());
        double closeMoves = byAge.get(0).closeMoves();
        if (byAge.size() > 1) {
            closeMoves = 0;
            for (int age = 0; age < byAge.size(); age++) {
                closeMoves += world.demography().shareAged(age) * byAge.get(age).closeMoves();
            }
        }
        double original = world.model().policy().closeMoves();
        ledger.add(
                Series.CONTACT_SHARE, clock.day(), Math.round(Ledger.ONE * (original > 0 ? closeMoves / original : 1)));
        return byAge;
    }

    private List<Restrictions> datedPolicy() {
        for (int i = 0; i < triggers.size(); i++) {
            triggerDaysOn[i] = triggers.get(i).isOn(this, (int) triggerDaysOn[i]) ? triggerDaysOn[i] + 1 : 0;
        }
        if (LongStream.of(triggerDaysOn).anyMatch(days -> days > 0)
                && IntStream.rangeClosed(0, timetable.variesByAge() ? AgeRange.OLDEST : 0)
                        .mapToObj(age -> timetable.on(date(), age))
                        .anyMatch(planned -> !tightened(planned).equals(planned))) {
            ledger.add(Series.TRIGGERED, clock.day(), 1);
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
                policy = triggers.get(i).tighten(policy, world.model().policy());
            }
        }
        return policy;
    }

    @Override
    public LocalDate date() {
        return clock.date();
    }

    @Override
    public double infectedShare(int daysAgo) {
        return past(Series.INFECTED, daysAgo) / world.size();
    }

    @Override
    public double criticalCases(int daysAgo) {
        return past(Series.CRITICAL, daysAgo) * world.model().peoplePerAgent();
    }

    @Override
    public double deathsPerDay(int daysAgo) {
        Double fatalityRatio = world.model().scale().fatalityRatio();
        if (fatalityRatio == null) {
            throw new BadInputException("scale.fatalityRatio", "must be set for a policy to see deaths");
        }
        double twins = 0;
        for (int back = 0; back < 7; back++) {
            twins += past(Series.TWIN_DEATHS, daysAgo + back);
        }
        return twins / 7 * fatalityRatio * world.model().peoplePerAgent();
    }

    private double past(Series series, int daysAgo) {
        Check.that(daysAgo >= 1, "", "a policy sees only days that are over; ask for 1 or more days ago");
        return ledger.value(series, clock.day() - daysAgo);
    }
}
