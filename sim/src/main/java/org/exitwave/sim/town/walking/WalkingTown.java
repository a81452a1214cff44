package org.exitwave.sim.town.walking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.policy.Restrictions;
import org.exitwave.sim.policy.Strain;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.town.course.Case;
import org.exitwave.sim.town.course.Immunity;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.course.Spread;
import org.exitwave.sim.town.course.Strains;
import org.exitwave.sim.town.course.TownCourse;
import org.exitwave.sim.town.course.TownDay;
import org.exitwave.sim.town.people.Role;
import org.exitwave.sim.town.people.Traits;
import org.jspecify.annotations.Nullable;
import sim.engine.Schedule;
import sim.engine.SimState;
import sim.field.continuous.Continuous2D;
import sim.util.Bag;

/**
 * The MASON model of the town. A day has three sessions, each a journey and then some moves in a room, and one step of the
 * schedule is one tick of that: the town opens any new session, each {@link Walker} steps, and then doses pass. MASON's own
 * generator decides no result, because its draws depend on the order of calls.
 */
public final class WalkingTown extends SimState implements Spread {
    public static final int TRAVEL_TICKS = 8;
    public static final int MOVES = 24;
    public static final int SESSION_TICKS = TRAVEL_TICKS + MOVES;
    public static final int DAY_TICKS = 3 * SESSION_TICKS;

    private static final long serialVersionUID = 1;
    public static final int WORKING_AGE = 40;
    private static final double CELL_METRES = 8;

    /** The schedule's ordering for walkers. The town opens a tick before it, and passes doses after it. */
    public static final int WALKING = 1;

    /** The parts of a day. */
    public enum Session {
        SCHOOL_AND_WORK,
        OUTINGS,
        HOME
    }

    /** Someone who goes out, with their random turn to be dealt a venue. */
    private record Outing(long turn, Walker walker) {}

    private final transient Setup setup;
    private final transient TownMap map;
    private final boolean watched;
    private final Continuous2D field;
    private final transient List<Walker> walkers;
    private final transient List<List<Walker>> present;
    private final transient Doses doses;
    private final transient Visits visits;
    /** Steering may undo some of these, so the cohorts have the last word on them. */
    private final transient List<Walker> justInfectedToday = new ArrayList<>();

    private final Bag found = new Bag();

    private transient List<Walker> moving = List.of();
    private transient List<Walker> justInfected = List.of();
    private transient @Nullable TownCourse course;
    private transient @Nullable TownDay today;
    private int tick;
    private double outShare;

    /** Unless {@code watched}, only those walk whose steps can change who is infected, which changes no result. */
    public WalkingTown(Setup setup, boolean watched) {
        this(setup, watched, Walker::new);
    }

    /** A town of one's own kind of walker, made from the town and a person's number. Everyone walks. */
    public WalkingTown(Setup setup, BiFunction<WalkingTown, Integer, Walker> people) {
        this(setup, true, people);
    }

    private WalkingTown(Setup setup, boolean watched, BiFunction<WalkingTown, Integer, Walker> people) {
        super(1);
        this.setup = setup;
        this.watched = watched;
        map = new TownMap(setup);
        field = new Continuous2D(CELL_METRES, map.sideMetres(), map.sideMetres());
        walkers = IntStream.range(0, setup.town().size())
                .mapToObj(id -> people.apply(this, id))
                .toList();
        walkers.forEach(this::noteMove);
        present = Stream.<List<Walker>>generate(ArrayList::new)
                .limit(map.rooms().size())
                .toList();
        doses = new Doses(this, setup.model().places());
        visits = new Visits(this);
        schedule.scheduleRepeating(Schedule.EPOCH, WALKING - 1, state -> openTick());
        if (watched) {
            walkers.forEach(walker -> schedule.scheduleRepeating(Schedule.EPOCH, WALKING, walker));
        } else {
            // One entry for the few who matter spares the schedule's heap and its shuffle.
            schedule.scheduleRepeating(Schedule.EPOCH, WALKING, state -> {
                if (move() >= 0) {
                    moving.forEach(walker -> walker.step(state));
                }
            });
        }
        schedule.scheduleRepeating(Schedule.EPOCH, WALKING + 1, state -> closeTick());
    }

    @Override
    public void spread(TownCourse next, TownDay day) {
        beginDay(next, day);
        while (!isDayOver()) {
            schedule.step(this);
        }
    }

    /** Wakes everyone to a day that the course has opened. The course may be another scenario's than yesterday's. */
    public void beginDay(TownCourse next, TownDay day) {
        if (course == null || next.store() != course.store()) {
            walkers.forEach(walker -> walker.fallIll(0, 0, Walker.NEVER));
        }
        justInfectedToday.forEach(walker -> walker.fallIll(0, 0, Walker.NEVER));
        justInfectedToday.clear();
        course = next;
        today = day;
        tick = 0;
        for (int lag = setup.illnesses().longestLag(); lag >= 1; lag--) {
            for (int strain = 0; strain < strains().count(); strain++) {
                for (long infection : next.cohorts().infectedOn(day.day() - lag, strain)) {
                    walkers.get(Case.person(infection)).fallIll(infection, strain, day.day() - lag);
                }
            }
        }
    }

    public boolean isDayOver() {
        return today == null || tick == DAY_TICKS;
    }

    /** One tick of the day that has begun. */
    public void tick() {
        schedule.step(this);
    }

    private void openTick() {
        if (tick % SESSION_TICKS == 0) {
            openSession(Objects.requireNonNull(today));
        }
    }

    private void closeTick() {
        TownDay day = Objects.requireNonNull(today);
        if (move() >= 0) {
            doses.expose();
        }
        justInfected = move() == MOVES - 1 ? doses.infect(Objects.requireNonNull(course), day, outShare) : List.of();
        justInfectedToday.addAll(justInfected);
        tick++;
    }

    private void openSession(TownDay day) {
        Session opening = Session.values()[tick / SESSION_TICKS];
        present.forEach(List::clear);
        if (opening == Session.SCHOOL_AND_WORK) {
            visits.plan(day);
        }
        List<Outing> out = new ArrayList<>();
        for (Walker walker : walkers) {
            if (opening == Session.OUTINGS && attends(day, walker, Place.OUTINGS)) {
                out.add(new Outing(setup.draws().bits(Purpose.VENUE, walker.id(), day.day()), walker));
            } else {
                sendToOwnRoom(day, opening, walker);
            }
        }
        out.sort((one, other) -> Long.compare(one.turn, other.turn));
        int venues = Math.max(
                1,
                Math.round(out.size() / (float) setup.model().places().outings().size()));
        for (int i = 0; i < out.size(); i++) {
            send(out.get(i).walker, map.venues().get((int)
                    ((long) (i % venues) * map.venues().size() / venues)));
        }
        outShare = out.size() / (double) walkers.size();
        boolean spreads = Objects.requireNonNull(course).canSpread();
        doses.open(walkers.stream().filter(walker -> spreads && walker.meets() && walker.strength() > 0));
        moving = watched ? List.of() : doses.concerned().toList();
    }

    private void sendToOwnRoom(TownDay day, Session session, Walker walker) {
        Room home = map.home(walker.id());
        Room group = session == Session.SCHOOL_AND_WORK ? map.group(walker.id()).orElse(null) : null;
        if (group != null && (walker.getRole() == Role.RESIDENT || attends(day, walker, group.place()))) {
            send(walker, group);
        } else if (session == Session.HOME && home.place() == Place.HOME) {
            send(walker, home);
        } else {
            walker.headFor(home, 0, false);
        }
    }

    private boolean attends(TownDay day, Walker walker, Place place) {
        double chance = visits.chance(day, place, walker) * setup.membership(place, Traits.kind(walker.traits()));
        return setup.draws().happens(chance, Purpose.ATTENDANCE, walker.id(), Draws.pair(day.day(), place.ordinal()))
                && !walker.isConfined();
    }

    private void send(Walker walker, Room room) {
        walker.headFor(room, present(room).size(), true);
        present(room).add(walker);
    }

    /** A room keeps its distance for a stretch of each session, as long as each person's rule asks. So the more careful of two decides. */
    boolean keepsDistance(Walker walker) {
        double share = Objects.requireNonNull(today)
                .at(walker.room().place())
                .policy(walker.getAge())
                .distancing();
        double phase = share > 0
                ? setup.draws().uniform(Purpose.ROOM, walker.room().number(), day()) + move() / (double) MOVES
                : 0;
        return (phase < 1 ? phase : phase - 1) < share;
    }

    boolean isWatched() {
        return watched;
    }

    /** Keeping the field is most of the cost of a walk, so an unwatched town does without. */
    void noteMove(Walker walker) {
        if (watched) {
            field.setObjectLocation(walker, walker.position());
        }
    }

    /** All who may be near someone: from the field's cells, or else everyone in the room. The next call may use the same bag. */
    List<?> about(Walker walker, double metres) {
        return watched
                ? Arrays.asList(field.getNeighborsWithinDistance(walker.position(), metres, false, false, found).objs)
                        .subList(0, found.numObjs)
                : present(walker.room());
    }

    Visits visits() {
        return visits;
    }

    long stepBits(int person) {
        return setup.draws().bits(Purpose.STEP, person, Draws.pair(day(), tick));
    }

    /** The move within the session; negative while people travel. */
    int move() {
        return tick % SESSION_TICKS - TRAVEL_TICKS;
    }

    public Strains strains() {
        return course == null ? new Strains(List.of()) : course.cohorts().strains();
    }

    int newestStrain() {
        List<Strain> later = strains().later();
        int newest = later.size();
        while (newest > 0
                && later.get(newest - 1).from().isAfter(setup.model().start().plusDays(day()))) {
            newest--;
        }
        return newest;
    }

    Optional<Immunity> immunity() {
        return Optional.ofNullable(course).map(TownCourse::immunity);
    }

    boolean isSusceptible(int person) {
        return course == null || course.immunity().susceptible(person) == 1;
    }

    public Session session() {
        return Session.values()[Math.max(0, tick - 1) / SESSION_TICKS];
    }

    /** Ticks since the day began. */
    public int ticks() {
        return tick;
    }

    /** The policy in a room: for a class, that of its age, and elsewhere that of people of working age. */
    public Restrictions policyIn(Room room) {
        return today().map(day -> day.at(room.place())
                        .policy(
                                room.place() == Place.SCHOOL
                                        ? walkers.get(room.members()[0]).getAge()
                                        : WORKING_AGE))
                .orElse(setup.model().unruled());
    }

    public int day() {
        return today == null ? 0 : today.day();
    }

    public Optional<TownDay> today() {
        return Optional.ofNullable(today);
    }

    /** Those who meet in a room in this session. */
    public List<Walker> present(Room room) {
        return present.get(room.number());
    }

    /** Those infected on the last tick. */
    public List<Walker> justInfected() {
        return justInfected;
    }

    public List<Walker> walkers() {
        return walkers;
    }

    public Setup setup() {
        return setup;
    }

    public TownMap map() {
        return map;
    }

    /** Empty unless the town is watched. */
    public Continuous2D field() {
        return field;
    }
}
