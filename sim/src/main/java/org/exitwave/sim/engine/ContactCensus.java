package org.exitwave.sim.engine;

import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.rules.Conduct;
import org.exitwave.sim.rules.Course;
import org.exitwave.sim.rules.World;
import org.exitwave.sim.space.Crowd;
import org.exitwave.sim.space.NeighbourGrid;
import org.exitwave.sim.space.WalkKernel;
import org.exitwave.sim.space.WalkKernels;
import org.exitwave.sim.state.Health;

/** Counts the pairs of any two people within the radius after each move. It only looks on, so both engines use it. */
final class ContactCensus {
    private ContactCensus() {}

    static long count(Course course, Conduct today) {
        World world = course.world();
        Crowd crowd = new Crowd(world.size());
        int size = 0;
        for (int person = 0; person < world.size(); person++) {
            if (course.people().health(person, today.day()) != Health.DEAD && !today.isApart(person)) {
                crowd.set(size, person, world.town().homeX(person), world.town().homeY(person));
                crowd.limitMoves(size++, today.moves(person));
            }
        }
        crowd.resize(size);
        WalkKernel kernel = WalkKernels.fastest(world.geometry());
        NeighbourGrid grid = new NeighbourGrid(world.geometry());
        NeighbourGrid.Scratch scratch = new NeighbourGrid.Scratch(size);
        long[] pairs = {0};
        for (int move = 0; move < today.rounds(); move++) {
            kernel.move(
                    world.geometry(), crowd, 0, size, move, world.draws().moveKey(today.day(), move), scratch.cells());
            grid.index(crowd, new Workers(1));
            grid.search(crowd, scratch, (one, other, squared) -> pairs[0] += one < other ? 1 : 0);
        }
        return pairs[0];
    }
}
