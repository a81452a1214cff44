package org.exitwave.sim.rules;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.sim.policy.CombinedPlan;
import org.exitwave.sim.policy.Phases;
import org.exitwave.sim.policy.Programme;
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
    private static final int LONGEST_DELAY_DAYS = 60;

    private final Scene scene;
    private final CombinedPlan plan;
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

    void openDay(Surveillance surveillance) {
        LocalDate today = clock.date();
        plan.quarantine()
                .on(today)
                .ifPresent(quarantine ->
                        people.firstSymptomsOn(clock.day()).forEach(person -> quarantineHousehold(person, quarantine)));
        long[] positives =
                surveillance.openDay(plan.testing().on(today).map(this::test).orElse(NOBODY), this::keepApart);
        plan.tracing().on(today).ifPresent(tracing -> {
            scene.store().seal(POSITIVES.of(clock.day()), positives);
            trace(tracing);
        });
    }

    /** The past days whose cases fall due today. It is one day, unless the delay has just changed: then none is missed or served twice. */
    private <P extends Programme> IntStream dueDays(Phases<P> phases, ToIntFunction<P> delayDays) {
        int last =
                clock.day() - phases.on(clock.date()).map(delayDays::applyAsInt).orElseThrow();
        OptionalInt served = IntStream.rangeClosed(1, phases.all().size() > 1 ? LONGEST_DELAY_DAYS : 0)
                .takeWhile(back -> phases.on(clock.date().minusDays(back)).isPresent())
                .map(back -> clock.day()
                        - back
                        - delayDays.applyAsInt(
                                phases.on(clock.date().minusDays(back)).orElseThrow()))
                .max();
        return IntStream.rangeClosed(served.orElse(last - 1) + 1, last);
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
        IntStream seeking = dueDays(plan.testing(), Testing::delayDays)
                .flatMap(people::firstSymptomsOn)
                .filter(person -> draws.happens(testing.coverage(), Purpose.TEST, person, people.episodes(person)));
        long[] positives = served(seeking.asLongStream().sorted().toArray(), testing.dailyCapacity(), plan.testing());
        sendApart(positives, testing.isolationDays(), Series.POSITIVE_TESTS);
        return positives;
    }

    private void trace(Tracing tracing) {
        BitSet reached = new BitSet();
        dueDays(plan.tracing(), Tracing::delayDays)
                .forEach(resultDay -> nameContacts(resultDay, tracing.lookBackDays(), pair -> {
                    if (draws.happens(tracing.coverage(), Purpose.TRACE, pair, 0)) {
                        reached.set((int) pair);
                    }
                }));
        sendApart(
                served(members(reached), tracing.dailyCapacity(), plan.tracing()),
                tracing.isolationDays(),
                Series.CONTACTS_TRACED);
    }

    private static long[] members(BitSet set) {
        long[] members = new long[set.cardinality()];
        for (int i = 0, member = -1; i < members.length; i++) {
            member = set.nextSetBit(member + 1);
            members[i] = member;
        }
        return members;
    }

    private void nameContacts(int resultDay, int lookBackDays, LongConsumer pairs) {
        long[] cases = scene.store().find(POSITIVES.of(resultDay)).orElse(NOBODY);
        scene.store().remove(POSITIVES.of(resultDay));
        int firstDay = Math.max(0, resultDay - lookBackDays);
        BitSet isCase = new BitSet();
        for (long source : cases) {
            isCase.set((int) source);
            people.regularContacts(
                    (int) source, firstDay, resultDay, contact -> pairs.accept(Draws.pair((int) source, contact)));
        }
        for (int day = firstDay; day < resultDay; day++) {
            for (long pair : scene.store().find(EXPOSURES.of(day)).orElse(NOBODY)) {
                if (isCase.get((int) (pair >>> 32))) {
                    pairs.accept(pair);
                }
            }
        }
    }

    /** Those whom the day's capacity reaches, chosen at random, in order of person. The rest are not served later. */
    private long[] served(long[] waiting, @Nullable Double dailyCapacity, Phases<?> programme) {
        if (dailyCapacity == null) {
            return waiting;
        }
        return LongStream.of(waiting)
                .map(person -> (draws.bits(Purpose.QUEUE, person, clock.day()) << 32) | person)
                .sorted()
                .limit(agentsDue(
                        dailyCapacity, clock.daysSince(programme.all().get(0).from())))
                .map(ticket -> ticket & 0xffffffffL)
                .sorted()
                .toArray();
    }

    /** The whole agents due on day {@code elapsedDays} of a daily rate in real people. Fractions carry over. */
    private long agentsDue(double peoplePerDay, long elapsedDays) {
        double rate = Math.min(
                scene.model().agentCount(), peoplePerDay / scene.model().peoplePerAgent());
        return (long) (Math.floor(rate * (elapsedDays + 1)) - Math.floor(rate * elapsedDays));
    }

    private void sendApart(long[] persons, int days, Series counted) {
        for (long person : persons) {
            keepApart((int) person, days);
        }
        scene.ledger().add(counted, clock.day(), persons.length);
    }

    private void keepApart(int person, int days) {
        int until = clock.day() + days;
        int from = Math.max(clock.day(), scene.isolation().extend(person, clock.day(), until));
        if (from < until) {
            scene.ledger().span(Series.ISOLATED, from, until, 1);
            people.keptApart(person, from, until);
        }
    }

    boolean remembersToday() {
        return plan.tracing().all().stream()
                .anyMatch(tracing -> clock.daysSince(tracing.from()) >= -tracing.memoryDays());
    }

    /** Remembers who exposed whom today, for as long as a tracer could ask. */
    void remember(Supplier<long[]> exposures) {
        if (remembersToday()) {
            scene.store().seal(EXPOSURES.of(clock.day()), exposures.get());
            scene.store().remove(EXPOSURES.of(clock.day() - plan.tracedDays()));
        }
    }
}
