package org.exitwave.sim.ensemble;

import java.util.Optional;
import org.exitwave.sim.state.Store;

/** Keeps the state of a long replicate between days, so that a killed run can go on. */
public interface Snapshots {
    Snapshots NONE = new Snapshots() {
        @Override
        public Optional<Store> latest(Job job, int scenario) {
            return Optional.empty();
        }

        @Override
        public void offer(Job job, int scenario, Store store, boolean finished) {}
    };

    Optional<Store> latest(Job job, int scenario);

    /** Called after every day. The keeper decides whether it is time to save. */
    void offer(Job job, int scenario, Store store, boolean finished);
}
