package org.exitwave.sim.rules;

import java.util.List;
import org.exitwave.sim.model.AgentModel;
import org.exitwave.sim.model.Anchor;
import org.exitwave.sim.model.Households;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.policy.Importation;
import org.exitwave.sim.policy.Plan;
import org.exitwave.sim.policy.Policy;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.state.Clock;
import org.exitwave.sim.state.Encounters;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.People;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Store;
import org.jspecify.annotations.Nullable;

/**
 * The course of one epidemic under one plan: all that happens at dawn and at dusk. In between, an engine moves people
 * and logs their encounters; that is the only thing which the engines do differently.
 */
public final class Course {
    private final World world;
    private final Plan plan;
    private final Store store;
    private final Clock clock;
    private final People people;
    private final Ledger ledger;
    private final Film film;
    private final Illness illness;
    private final Government government;
    private final Transmission transmission;
    private final TestAndTrace testAndTrace;
    private final @Nullable Campaign campaign;

    /** Takes up the epidemic in the store, or starts one if the store is empty. */
    public Course(World world, Plan plan, @Nullable Policy custom, Store store, int watchedPeople) {
        boolean fresh = store.arrays().isEmpty();
        this.world = world;
        this.plan = plan;
        this.store = store;
        clock = new Clock(store, world.model().firstDatedDay());
        people = new People(store, world.size(), TestAndTrace.isolatesAnyone(plan));
        ledger = new Ledger(
                store, world.mostDays(), world.model().disease().fatality().size());
        film = new Film(watchedPeople, store.bytes("film", 2 * watchedPeople * world.mostDays()));
        illness = new Illness(world, people, ledger);
        government = new Government(world, plan, custom, store, clock, ledger);
        transmission = new Transmission(world, people);
        testAndTrace = new TestAndTrace(world, plan, store, clock, people, ledger);
        campaign = plan.vaccination() == null ? null : new Campaign(world, plan.vaccination());
        if (fresh) {
            illness.seed();
            anchorIfReached(0);
        }
    }

    public Conduct openDay() {
        ledger.open(clock.day());
        if (campaign != null) {
            campaign.openDay(clock, people, illness, ledger);
        }
        testAndTrace.openDay();
        return new Conduct(world, people, clock.day(), government.decide());
    }

    /** Whether anyone can be infected on the day that is open. */
    public boolean canSpread() {
        return ledger.count(Series.CONTAGIOUS, clock.day()) > 0 && ledger.count(Series.SUSCEPTIBLE, clock.day()) > 0;
    }

    /**
     * Turns the day's encounters into infections and empties the logs.
     *
     * @param doseScratch for each worker, room for the largest district
     */
    public void closeDay(Conduct today, List<Encounters> logs, Workers workers, long[][] doseScratch) {
        int day = clock.day();
        Households households = world.model().population().households();
        if (households != null && canSpread()) {
            workers.forEachNearby(
                    logs.size(),
                    (district, worker) ->
                            transmission.meetAtHome(district, day, households.encountersPerDay(), logs.get(district)));
        }
        testAndTrace.remember(logs);
        if (canSpread()) {
            for (Encounters log : logs) {
                ledger.add(Series.ENCOUNTERS, day, log.size());
            }
            workers.forEachNearby(
                    logs.size(),
                    (district, worker) ->
                            transmission.keepInfecting(district, logs.get(district), doseScratch[worker]));
            for (Encounters log : logs) {
                infect(log, day);
            }
        }
        importInfections(day);
        film.record(today, people, world.size());
        clock.advance();
        anchorIfReached(day);
    }

    private void infect(Encounters log, int day) {
        for (int i = 0; i < log.size(); i++) {
            int source = log.source(i);
            ledger.add(Series.CLOSED_CASE_OFFSPRING, people.contagiousUntil(source) - 1, log.dose(i));
            if (people.contagiousFrom(source) > 0) { // first cases had no latent period
                ledger.addGeneration(day - people.infectedOn(source), log.dose(i));
            }
            if (people.isSusceptible(log.target(i), day)) {
                illness.infect(log.target(i), day);
                ledger.add(Series.LOCAL_INFECTIONS, day, 1);
            }
        }
        log.truncate(0);
    }

    private void importInfections(int day) {
        double expected = 0;
        for (Importation importation : plan.imports()) {
            expected += importation.perDayOn(clock.date()) / world.model().peoplePerAgent();
        }
        if (expected > 0) {
            double arrivals =
                    Math.floor(Math.min(expected, world.size()) + world.draws().uniform(Purpose.IMPORT, -1, day));
            for (int arrival = 0; arrival < arrivals; arrival++) {
                int person = (int) (world.draws().uniform(Purpose.IMPORT, arrival, day) * world.size());
                if (people.isSusceptible(person, day)) {
                    illness.infect(person, day);
                }
            }
        }
    }

    private void anchorIfReached(int countedDay) {
        AgentModel model = world.model();
        if (!clock.isDated()
                && (model.start() != null
                        || ledger.value(Series.EVER_INFECTED, countedDay) / world.size()
                                >= model.anchor().everInfected())) {
            clock.anchorToday();
        }
    }

    /** Whether the epidemic ended, or ran out of time, without reaching the anchor. */
    public boolean diedOut() {
        int day = clock.day();
        return !clock.isDated()
                && day > 0
                && (ledger.count(Series.INFECTED, day - 1) == 0 || day >= Anchor.LONGEST_WAIT_DAYS);
    }

    public boolean isOver() {
        return diedOut() || clock.date().isAfter(world.model().end());
    }

    public World world() {
        return world;
    }

    public Store store() {
        return store;
    }

    public Clock clock() {
        return clock;
    }

    public People people() {
        return people;
    }

    public Ledger ledger() {
        return ledger;
    }

    public Transmission transmission() {
        return transmission;
    }

    public Film film() {
        return film.firstDays(clock.day());
    }
}
