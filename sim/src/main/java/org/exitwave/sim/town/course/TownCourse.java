package org.exitwave.sim.town.course;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.exitwave.sim.engine.Course;
import org.exitwave.sim.policy.AgeRange;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.policy.Plan;
import org.exitwave.sim.policy.Policy;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.rules.Interventions;
import org.exitwave.sim.rules.Scene;
import org.exitwave.sim.state.Clock;
import org.exitwave.sim.state.Isolation;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Store;
import org.exitwave.sim.town.model.Mobility;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.people.Traits;
import org.jspecify.annotations.Nullable;

/** The course of one epidemic in a town under one plan. Between dawn and dusk, an engine spreads the infection. */
public final class TownCourse implements Course {
    /** By {@link Place}, in its order. */
    public static final List<Series> INFECTIONS_AT = List.of(
            Series.INFECTIONS_HOME,
            Series.INFECTIONS_SCHOOL,
            Series.INFECTIONS_WORK,
            Series.INFECTIONS_OUTINGS,
            Series.INFECTIONS_CARE);

    private static final MonthDay DEEPEST_WINTER = MonthDay.of(1, 15);

    private final Setup setup;
    private final Plan plan;
    private final Store store;
    private final Spread engine;
    private final Clock clock;
    private final Ledger ledger;
    private final Isolation isolation;
    private final Immunity immunity;
    private final Cohorts cohorts;
    private final Interventions interventions;
    private final double[][] membersByAge = new double[Place.values().length][AgeRange.OLDEST + 1];
    private final double[] usualContact = new double[Place.values().length];
    private final int[] infectedAt = new int[Place.values().length];
    private final int[] infectedByLag;
    private LongStream.@Nullable Builder traceable;
    private @Nullable TownDay today;

    /** Takes up the epidemic in the store, or starts one if the store is empty. */
    public TownCourse(Setup setup, Plan plan, @Nullable Policy custom, Store store, Spread engine) {
        this.setup = setup;
        this.plan = plan;
        this.store = store;
        this.engine = engine;
        TownModel model = setup.model();
        clock = new Clock(store, model.start());
        ledger = new Ledger(store, model.days(), 0);
        isolation = new Isolation(store, model.agentCount(), plan.isolatesAnyone());
        immunity = new Immunity(setup, store, ledger);
        cohorts = new Cohorts(setup, store, ledger, immunity);
        infectedByLag = new int[setup.illnesses().longestLag()];
        interventions = new Interventions(
                new Scene(
                        model,
                        plan,
                        setup.draws(),
                        store,
                        clock,
                        ledger,
                        isolation,
                        new TownInhabitants(setup, cohorts, immunity, ledger, this::today)),
                custom);
        for (Place place : Place.values()) {
            for (int kind : setup.town().kinds()) {
                double members = setup.town().headCount(kind) * setup.membership(place, kind);
                membersByAge[place.ordinal()][Traits.ageYears(kind)] += members;
                usualContact[place.ordinal()] += place == Place.HOME
                        ? 0
                        : members * model.places().contacts(place) * (place.isPublic() ? model.mixing() : 1);
            }
        }
        if (!clock.isDated()) {
            clock.anchorToday();
            ledger.add(Series.SUSCEPTIBLE, 0, model.agentCount());
        }
    }

    @Override
    public void runDay() {
        TownDay day = openDay();
        if (canSpread()) {
            engine.spread(this, day);
        }
        closeDay();
    }

    /** Settles the day's policy, vaccinates, tests and traces. */
    public TownDay openDay() {
        TownModel model = setup.model();
        Mobility mobility = model.mobility();
        LocalDate date = clock.date();
        double publicFactor = model.mixing()
                * season(date)
                * (model.drift() == null ? 1 : model.drift().factorOn(date, setup.draws()));
        Map<Place, Rhythm> rhythms = new EnumMap<>(Place.class);
        interventions
                .government()
                .decideByPlace(place -> mobility == null ? 1 : mobility.attendance(place, date, plan.behaviour()))
                .forEach((place, byAge) -> rhythms.put(
                        place,
                        new Rhythm(
                                place,
                                byAge,
                                model.places().contacts(place) * (place.isPublic() ? publicFactor : 1),
                                membersByAge[place.ordinal()])));
        today = new TownDay(setup, clock.day(), rhythms, isolation);
        immunity.openDay(clock.day());
        interventions.openDay();
        traceable = interventions.remembersToday() ? LongStream.builder() : null;
        bookBurdens(today());
        return today();
    }

    private double season(LocalDate date) {
        return 1
                + setup.model().season()
                        * StrictMath.cos(2 * Math.PI * (date.getDayOfYear() - DEEPEST_WINTER.getDayOfMonth()) / 365);
    }

    private void bookBurdens(TownDay day) {
        double usual = 0;
        double now = 0;
        for (Place place : Place.values()) {
            usual += usualContact[place.ordinal()]
                    * (place.isPublic() ? 1 - setup.model().policy().distancing() : 1);
            now += usualContact[place.ordinal()] * day.at(place).contactShare();
        }
        bookFraction(Series.CONTACT_SHARE, usual > 0 ? now / usual : 1);
        bookFraction(Series.SCHOOL_ATTENDANCE, day.at(Place.SCHOOL).meanAttendance());
        bookFraction(Series.WORK_ATTENDANCE, day.at(Place.WORK).meanAttendance());
        bookFraction(Series.OUTINGS_ATTENDANCE, day.at(Place.OUTINGS).meanAttendance());
    }

    private void bookFraction(Series series, double amount) {
        ledger.add(series, clock.day(), Math.round(Ledger.ONE * amount));
    }

    /** Whether anyone can catch it from anyone on the day that is open. */
    public boolean canSpread() {
        return ledger.count(Series.CONTAGIOUS, clock.day()) > 0 && !Seeds.arePlacedOn(setup.model(), clock.date());
    }

    /** Takes an infecting contact, which comes to nothing if an earlier one today has struck the same person. Returns whether it infects. */
    public boolean transmit(long infection, int source, int sourceLagDays, Place place) {
        int struck = cohorts.begin(infection);
        infectedAt[place.ordinal()] += struck;
        infectedByLag[sourceLagDays] += struck;
        if (traceable != null
                && struck == 1
                && place == Place.OUTINGS
                && setup.draws()
                        .happens(
                                setup.model().places().outings().traceable(),
                                Purpose.TRACEABLE,
                                source,
                                Case.person(infection))) {
            traceable.add(Draws.pair(source, Case.person(infection)));
        }
        return struck == 1;
    }

    public void closeDay() {
        int day = clock.day();
        interventions.remember(() -> Objects.requireNonNull(traceable).build().toArray());
        for (Place place : Place.values()) {
            ledger.add(INFECTIONS_AT.get(place.ordinal()), day, infectedAt[place.ordinal()]);
            ledger.add(Series.LOCAL_INFECTIONS, day, infectedAt[place.ordinal()]);
        }
        for (int lag = 1; lag < infectedByLag.length; lag++) {
            if (infectedByLag[lag] > 0) {
                ledger.add(Series.COHORT_OFFSPRING, day - lag, Ledger.ONE * infectedByLag[lag]);
                ledger.addGeneration(lag, Ledger.ONE * infectedByLag[lag]);
                bookFraction(Series.REPRODUCTION, infectedByLag[lag] / (double) cohorts.infectedOn(day - lag).length);
            }
        }
        Arrays.fill(infectedAt, 0);
        Arrays.fill(infectedByLag, 0);
        Seeds.place(setup, cohorts, day);
        interventions.importInfections();
        cohorts.closeDay(day);
        clock.advance();
    }

    /** The day that is open, or else the last one. */
    public TownDay today() {
        return Objects.requireNonNull(today);
    }

    public Setup setup() {
        return setup;
    }

    public Cohorts cohorts() {
        return cohorts;
    }

    public Immunity immunity() {
        return immunity;
    }

    @Override
    public boolean isOver() {
        return clock.day() >= setup.model().days();
    }

    @Override
    public Store store() {
        return store;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public Ledger ledger() {
        return ledger;
    }
}
