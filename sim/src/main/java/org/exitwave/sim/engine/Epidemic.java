package org.exitwave.sim.engine;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.rules.Conduct;
import org.exitwave.sim.rules.Course;
import org.exitwave.sim.rules.World;
import org.exitwave.sim.state.Encounters;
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
    private transient Course course;
    private transient @Nullable Conduct today;
    private boolean dayIsOpen;
    private int move;
    private int rounds;

    /** When {@code watched}, people walk even on days when nobody can be infected. It needs the agents engine. */
    public Epidemic(Course course, Engine engine, Workers workers, boolean watched) {
        super(1);
        this.course = course;
        this.workers = workers;
        this.watched = watched;
        World world = course.world();
        logs = Stream.generate(Encounters::new).limit(world.town().districts()).toList();
        mixing = engine == Engine.FAST ? new FastMixing(world, workers, logs) : new AgentMixing(this, world, logs);
        doseScratch = new long[workers.count()]
                [IntStream.of(world.town().districtSizes()).max().orElse(0)];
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
        Conduct conduct = openDay();
        if (move < rounds) {
            mixing.move(move);
            mixing.expose(move);
        }
        if (++move >= rounds) {
            course.closeDay(conduct, logs, workers, doseScratch);
            dayIsOpen = false;
        }
    }

    /** Opens the next day unless one is open, and returns how people behave on it. */
    public Conduct openDay() {
        if (!dayIsOpen) {
            Conduct conduct = course.openDay();
            today = conduct;
            rounds = mixing.openDay(course, conduct) || watched ? conduct.rounds() : 0;
            move = 0;
            dayIsOpen = true;
            if (course.world().model().exposure().countAllContacts()) {
                course.ledger().add(Series.CONTACTS, conduct.day(), ContactCensus.count(course, conduct));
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

    /** Goes on with another course in the same world: a branch, or the same store under a new plan. */
    public void follow(Course next) {
        course = next;
    }

    public Course course() {
        return course;
    }

    /** The day that is open, or else the last one. */
    public Conduct today() {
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
