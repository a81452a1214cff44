package org.exitwave.sim.rules;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.sim.policy.Plan;
import org.exitwave.sim.policy.Quarantine;
import org.exitwave.sim.policy.Testing;
import org.exitwave.sim.policy.Tracing;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.state.Clock;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Slot;
import org.jspecify.annotations.Nullable;

/** Each morning, sends apart the households of the newly ill, those who test positive, and their traced contacts. */
final class TestAndTrace {
    private static final Slot<long[]> POSITIVES = Slot.ofLongs("positives");
    private static final Slot<long[]> EXPOSURES = Slot.ofLongs("encounters");
    private static final long[] NOBODY = new long[0];

    private final Scene scene;
    private final Plan plan;
    private final Clock clock;
    private final Draws draws;
    private final Inhabitants people;

    TestAndTrace(Scene scene) {
        this.scene = scene;
        plan = scene.plan();
        clock = scene.clock();
        draws = scene.draws();
        people = scene.people();
    }

    void openDay() {
        Quarantine quarantine = plan.quarantine();
        if (quarantine != null && quarantine.runsOn(clock.date())) {
            people.firstSymptomsOn(clock.day()).forEach(person -> quarantineHousehold(person, quarantine));
        }
        Testing testing = plan.testing();
        long[] positives = testing != null && testing.runsOn(clock.date()) ? test(testing) : NOBODY;
        Tracing tracing = plan.tracing();
        if (tracing != null && tracing.runsOn(clock.date())) {
            scene.store().seal(POSITIVES.of(clock.day()), positives);
            trace(tracing);
        }
    }

    private void quarantineHousehold(int person, Quarantine quarantine) {
        int first = people.householdFirst(person);
        if (draws.happens(quarantine.coverage(), Purpose.QUARANTINE, first, 0)) {
            for (int member = first; member < people.householdEnd(person); member++) {
                keepApart(member, quarantine.days());
            }
        }
    }

    private long[] test(Testing testing) {
        IntStream seeking = people.firstSymptomsOn(clock.day() - testing.delayDays())
                .filter(person -> draws.happens(testing.coverage(), Purpose.TEST, person, people.episodes(person)));
        long[] positives = served(seeking.asLongStream(), testing.dailyCapacity(), testing.from());
        sendApart(positives, testing.isolationDays(), Series.POSITIVE_TESTS);
        return positives;
    }

    private void trace(Tracing tracing) {
        int resultDay = clock.day() - tracing.delayDays();
        long[] cases = scene.store().find(POSITIVES.of(resultDay)).orElse(NOBODY);
        scene.store().remove(POSITIVES.of(resultDay));
        BitSet isCase = new BitSet();
        BitSet reached = new BitSet();
        LongConsumer reach = pair -> {
            if (draws.happens(tracing.coverage(), Purpose.TRACE, pair, 0)) {
                reached.set((int) pair);
            }
        };
        for (long source : cases) {
            isCase.set((int) source);
            people.regularContacts((int) source, contact -> reach.accept(Draws.pair((int) source, contact)));
        }
        for (int day = Math.max(0, resultDay - tracing.lookBackDays()); day < resultDay; day++) {
            for (long pair : scene.store().find(EXPOSURES.of(day)).orElse(NOBODY)) {
                if (isCase.get((int) (pair >>> 32))) {
                    reach.accept(pair);
                }
            }
        }
        sendApart(
                served(reached.stream().asLongStream(), tracing.dailyCapacity(), tracing.from()),
                tracing.isolationDays(),
                Series.CONTACTS_TRACED);
    }

    /** Those whom the day's capacity reaches, by lot, in order of person. The rest are not served later. */
    private long[] served(LongStream waiting, @Nullable Double dailyCapacity, LocalDate since) {
        if (dailyCapacity == null) {
            return waiting.sorted().toArray();
        }
        return waiting.map(person -> (draws.bits(Purpose.QUEUE, person, clock.day()) << 32) | person)
                .sorted()
                .limit(agentsDue(dailyCapacity, clock.daysSince(since)))
                .map(ticket -> ticket & 0xffffffffL)
                .sorted()
                .toArray();
    }

    /** The whole agents due on day {@code elapsedDays} of a daily rate in real people. Fractions carry over. */
    private long agentsDue(double peoplePerDay, long elapsedDays) {
        double rate = Math.min(
                scene.model().agentCount(), peoplePerDay / scene.model().peoplePerAgent());
        return (long) (rate * (elapsedDays + 1)) - (long) (rate * elapsedDays);
    }

    private void sendApart(long[] persons, int days, Series counted) {
        for (long person : persons) {
            keepApart((int) person, days);
        }
        scene.ledger().add(counted, clock.day(), persons.length);
    }

    private void keepApart(int person, int days) {
        int until = clock.day() + days;
        int from = Math.max(clock.day(), scene.isolation().extend(person, until));
        if (from < until) {
            scene.ledger().span(Series.ISOLATED, from, until, 1);
        }
    }

    boolean remembersToday() {
        Tracing tracing = plan.tracing();
        return tracing != null && clock.daysSince(tracing.from()) >= -tracing.memoryDays();
    }

    /** Remembers who exposed whom today, for as long as a tracer could ask. */
    void remember(Supplier<long[]> exposures) {
        Tracing tracing = plan.tracing();
        if (tracing != null && remembersToday()) {
            scene.store().seal(EXPOSURES.of(clock.day()), exposures.get());
            scene.store().remove(EXPOSURES.of(clock.day() - tracing.memoryDays()));
        }
    }
}
