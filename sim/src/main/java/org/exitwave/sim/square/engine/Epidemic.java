package org.exitwave.sim.square.engine;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.square.course.DailyBehaviour;
import org.exitwave.sim.square.course.Encounters;
import org.exitwave.sim.square.course.Square;
import org.exitwave.sim.square.course.SquareCourse;
import org.exitwave.sim.state.Series;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.continuous.Continuous2D;

/**
 * The MASON model. One step of its schedule is one move; a day opens before its first move and closes after its last.
 * MASON's own generator is not used, because its draws depend on the order of calls.
 */
public final class Epidemic extends SimState {
    private static final long serialVersionUID = 1;

    private final transient Workers workers;
    private final transient List<Encounters> logs;
    private final transient Mixing mixing;
    private final long[][] doseScratch;
    private final boolean watched;
    private transient SquareCourse course;
    private transient @Nullable DailyBehaviour today;
    private boolean dayIsOpen;
    private int move;
    private int rounds;

    /** When {@code watched}, people walk even on days when nobody can be infected. It needs the agents engine. */
    public Epidemic(SquareCourse course, Engine engine, Workers workers, boolean watched) {
        super(1);
        this.course = course;
        this.workers = workers;
        this.watched = watched;
        Square square = course.square();
        logs = Stream.generate(Encounters::new)
                .limit(square.homes().districts())
                .toList();
        mixing = engine == Engine.FAST ? new FastMixing(square, workers, logs) : new AgentMixing(this, square, logs);
        doseScratch = new long[workers.count()]
                [IntStream.of(square.homes().districtSizes()).max().orElse(0)];
    }

    @Override
    public void start() {
        super.start();
        schedule.scheduleRepeating((Steppable) state -> tick());
    }

    private void tick() {
        if (!dayIsOpen && course.isOver()) {
            kill();
            return;
        }
        DailyBehaviour behaviour = openDay();
        if (move < rounds) {
            mixing.move(move);
            mixing.expose(move);
        }
        if (++move >= rounds) {
            course.closeDay(behaviour, logs, workers, doseScratch);
            dayIsOpen = false;
        }
    }

    /** Opens the next day unless one is open, and returns how people behave on it. */
    public DailyBehaviour openDay() {
        if (!dayIsOpen) {
            DailyBehaviour behaviour = course.openDay();
            today = behaviour;
            rounds = mixing.openDay(course, behaviour) || watched ? behaviour.rounds() : 0;
            move = 0;
            dayIsOpen = true;
            if (course.square().model().exposure().countAllContacts()) {
                course.ledger().add(Series.CONTACTS, behaviour.day(), ContactCensus.count(course, behaviour));
            }
        }
        return today();
    }

    /** Steps the schedule to the end of the day. */
    public void runDay() {
        do {
            schedule.step(this);
        } while (dayIsOpen);
    }

    /** Goes on with another course in the same square: a branch, or the same store under a new plan. */
    public void follow(SquareCourse next) {
        course = next;
    }

    public SquareCourse course() {
        return course;
    }

    /** The day that is open, or else the last one. */
    public DailyBehaviour today() {
        return Objects.requireNonNull(today);
    }

    /** Moves made on that day. */
    public int movesMade() {
        return Math.min(move, rounds);
    }

    /** The field of {@link Person}s, which only the agents engine has. */
    public Continuous2D field() {
        return ((AgentMixing) mixing).field();
    }
}
