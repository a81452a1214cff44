package org.exitwave.sim.square.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.exitwave.sim.square.course.DailyBehaviour;
import org.exitwave.sim.square.course.Encounters;
import org.exitwave.sim.square.course.Square;
import org.exitwave.sim.square.course.SquareCourse;
import org.jspecify.annotations.Nullable;
import sim.engine.Sequence;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.continuous.Continuous2D;
import sim.util.Bag;

/** The engine that reads like the model's description: everyone walks, and the contagious look around them. */
final class AgentMixing implements Mixing {
    private final SimState state;
    private final Continuous2D field;
    private final List<Person> persons = new ArrayList<>();
    private final Sequence everyone;
    private final Bag near = new Bag();
    private @Nullable SquareCourse course;
    private @Nullable DailyBehaviour today;

    AgentMixing(SimState state, Square square, List<Encounters> logs) {
        this.state = state;
        double side = square.model().population().sideMetres();
        field = new Continuous2D(2 * square.model().exposure().radius(), side, side);
        for (int district = 0; district < logs.size(); district++) {
            for (int id = square.homes().first(district); id < square.homes().end(district); id++) {
                persons.add(new Person(this, square, id, logs.get(district)));
            }
        }
        everyone = new Sequence(persons.toArray(Steppable[]::new));
    }

    @Override
    public boolean openDay(SquareCourse newCourse, DailyBehaviour newDay) {
        course = newCourse;
        today = newDay;
        persons.forEach(Person::wakeAtHome);
        return newCourse.canSpread();
    }

    @Override
    public void move(int move) {
        everyone.step(state);
    }

    @Override
    public void expose(int move) {
        persons.forEach(person -> person.exposeNeighbours(move, near));
    }

    Continuous2D field() {
        return field;
    }

    SquareCourse course() {
        return Objects.requireNonNull(course);
    }

    DailyBehaviour today() {
        return Objects.requireNonNull(today);
    }
}
