package org.exitwave.sim.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.exitwave.sim.rules.Conduct;
import org.exitwave.sim.rules.Course;
import org.exitwave.sim.rules.World;
import org.exitwave.sim.state.Encounters;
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
    private @Nullable Course course;
    private @Nullable Conduct today;

    AgentMixing(SimState state, World world, List<Encounters> logs) {
        this.state = state;
        double side = world.model().population().sideMetres();
        field = new Continuous2D(2 * world.model().exposure().radius(), side, side);
        for (int district = 0; district < logs.size(); district++) {
            for (int id = world.town().first(district); id < world.town().end(district); id++) {
                persons.add(new Person(this, world, id, logs.get(district)));
            }
        }
        everyone = new Sequence(persons.toArray(Steppable[]::new));
    }

    @Override
    public boolean openDay(Course newCourse, Conduct newDay) {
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

    Course course() {
        return Objects.requireNonNull(course);
    }

    Conduct today() {
        return Objects.requireNonNull(today);
    }
}
