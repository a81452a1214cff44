package org.exitwave.sim.rules;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.sim.policy.Plan;
import org.exitwave.sim.policy.Quarantine;
import org.exitwave.sim.policy.Testing;
import org.exitwave.sim.policy.Tracing;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.state.Clock;
import org.exitwave.sim.state.Encounters;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.People;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Store;
import org.jspecify.annotations.Nullable;

/** Each morning, sends apart the households of the newly ill, those who test positive, and their traced contacts. */
final class TestAndTrace {
    private final World world;
    private final Plan plan;
    private final Store store;
    private final Clock clock;
    private final People people;
    private final Ledger ledger;

    TestAndTrace(World world, Plan plan, Store store, Clock clock, People people, Ledger ledger) {
        this.world = world;
        this.plan = plan;
        this.store = store;
        this.clock = clock;
        this.people = people;
        this.ledger = ledger;
    }

    static boolean isolatesAnyone(Plan plan) {
        return plan.testing() != null || plan.tracing() != null || plan.quarantine() != null;
    }

    void openDay() {
        Quarantine quarantine = plan.quarantine();
        if (quarantine != null && clock.daysSince(quarantine.from()) >= 0) {
            firstSymptomsOn(clock.day()).forEach(person -> quarantineHousehold((int) person, quarantine));
        }
        Testing testing = plan.testing();
        long[] positives = testing != null && clock.daysSince(testing.from()) >= 0 ? test(testing) : new long[0];
        Tracing tracing = plan.tracing();
        if (tracing != null && clock.daysSince(tracing.from()) >= 0) {
            store.put("positives." + clock.day(), positives);
            trace(tracing);
        }
    }

    private LongStream firstSymptomsOn(int day) {
        int contagiousFrom = day - world.model().disease().symptomDelayDays();
        return IntStream.range(0, world.size())
                .filter(person -> people.contagiousFrom(person) == contagiousFrom
                        && people.isContagious(person, day)
                        && !people.has(person, People.NO_SYMPTOMS))
                .asLongStream();
    }

    private void quarantineHousehold(int person, Quarantine quarantine) {
        int first = world.town().householdFirst(person);
        if (world.draws().happens(quarantine.coverage(), Purpose.QUARANTINE, first, 0)) {
            for (int member = first; member < world.town().householdEnd(person); member++) {
                people.keepApartUntil(member, clock.day() + quarantine.days());
            }
        }
    }

    private long[] test(Testing testing) {
        LongStream seeking = firstSymptomsOn(clock.day() - testing.delayDays())
                .filter(person ->
                        world.draws().happens(testing.coverage(), Purpose.TEST, person, people.episodes((int) person)));
        long[] positives = served(seeking, testing.dailyCapacity(), testing.from());
        sendApart(positives, testing.isolationDays(), Series.POSITIVE_TESTS);
        return positives;
    }

    private void trace(Tracing tracing) {
        int resultDay = clock.day() - tracing.delayDays();
        long[] cases = store.longs("positives." + resultDay, 0);
        store.remove("positives." + resultDay);
        LongStream contacts = IntStream.range(Math.max(0, resultDay - tracing.lookBackDays()), resultDay)
                .boxed()
                .flatMapToLong(day -> LongStream.of(store.longs("encounters." + day, 0)))
                .filter(pair -> Arrays.binarySearch(cases, pair >>> 32) >= 0
                        && world.draws().happens(tracing.coverage(), Purpose.TRACE, pair, 0))
                .map(pair -> pair & 0xffffffffL)
                .distinct();
        sendApart(
                served(contacts, tracing.dailyCapacity(), tracing.from()),
                tracing.isolationDays(),
                Series.CONTACTS_TRACED);
    }

    /** Those whom the day's capacity reaches, by lot, in order of person. The rest are not served later. */
    private long[] served(LongStream waiting, @Nullable Double dailyCapacity, LocalDate since) {
        long places = dailyCapacity == null ? Long.MAX_VALUE : world.agentsDue(dailyCapacity, clock.daysSince(since));
        return waiting.map(person -> (world.draws().bits(Purpose.QUEUE, person, clock.day()) << 32) | person)
                .sorted()
                .limit(places)
                .map(ticket -> ticket & 0xffffffffL)
                .sorted()
                .toArray();
    }

    private void sendApart(long[] persons, int days, Series counted) {
        for (long person : persons) {
            people.keepApartUntil((int) person, clock.day() + days);
        }
        ledger.add(counted, clock.day(), persons.length);
    }

    /** Remembers who exposed whom today, for as long as a tracer could ask. */
    void remember(List<Encounters> logs) {
        Tracing tracing = plan.tracing();
        if (tracing != null && clock.daysSince(tracing.from()) >= -tracing.memoryDays()) {
            long[] pairs = logs.stream()
                    .flatMapToLong(log ->
                            IntStream.range(0, log.size()).mapToLong(i -> Draws.pair(log.source(i), log.target(i))))
                    .toArray();
            store.put("encounters." + clock.day(), pairs);
            store.remove("encounters." + (clock.day() - tracing.memoryDays()));
        }
    }
}
