package org.exitwave.sim.town;

import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.engine.Simulator;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.course.Spread;
import org.exitwave.sim.town.course.Steering;
import org.exitwave.sim.town.course.TownCourse;
import org.exitwave.sim.town.fast.FastSpread;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.people.Town;
import org.exitwave.sim.town.walking.WalkingTown;

/** Runs the town. */
public record TownSimulator(TownModel model, Steering steering) implements Simulator {
    private static final int LARGE_POPULATION = 5_000_000;
    private static final double FAST_BYTES_PER_AGENT = 28;
    private static final double WANING_BYTES_PER_AGENT = 10;
    private static final double WALKING_BYTES_PER_AGENT = 600;

    public TownSimulator {
        model = ContactSolver.solved(model);
    }

    /** A town that runs free. */
    public TownSimulator(TownModel model) {
        this(model, Steering.NONE);
    }

    @Override
    public String beyondModel() {
        return steering.fingerprint();
    }

    @Override
    public Stage stage(long seed, int replicate, Engine engine, Workers workers, int watchedPeople) {
        Setup setup = Setup.of(model, seed, replicate, Town.of(model, replicate, workers));
        Spread spread = engine == Engine.FAST ? new FastSpread(setup, workers) : new WalkingTown(setup, false);
        TownCourse.Steered steered = new TownCourse.Steered(steering);
        return (plan, custom, store) -> new TownCourse(setup, plan, custom, store, spread, steered);
    }

    @Override
    public boolean isLarge() {
        return model.agentCount() >= LARGE_POPULATION;
    }

    @Override
    public double bytesPerAgent(Engine engine, int tracedDays) {
        return (engine == Engine.FAST ? FAST_BYTES_PER_AGENT : WALKING_BYTES_PER_AGENT)
                + (model.disease().immunityDays() == null ? 0 : WANING_BYTES_PER_AGENT)
                + (model.protection() == null ? 0 : Short.BYTES);
    }

    @Override
    public boolean enginesAgreeExactly() {
        return false;
    }
}
