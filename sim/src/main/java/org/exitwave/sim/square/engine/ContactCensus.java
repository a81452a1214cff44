package org.exitwave.sim.square.engine;

import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.square.course.DailyBehaviour;
import org.exitwave.sim.square.course.Square;
import org.exitwave.sim.square.course.SquareCourse;
import org.exitwave.sim.square.space.Crowd;
import org.exitwave.sim.square.space.NeighbourGrid;
import org.exitwave.sim.square.space.NeighbourSearch;
import org.exitwave.sim.square.space.WalkKernel;
import org.exitwave.sim.square.space.WalkKernels;
import org.exitwave.sim.state.Health;

/** Counts the pairs of any two people within the radius after each move. It only looks on, so both engines use it. */
final class ContactCensus {
    private ContactCensus() {}

    static long count(SquareCourse course, DailyBehaviour today) {
        Square square = course.square();
        Crowd crowd = new Crowd(square.size());
        int size = 0;
        for (int person = 0; person < square.size(); person++) {
            if (course.people().health(person, today.day()) != Health.DEAD && !today.isApart(person)) {
                crowd.set(
                        size,
                        person,
                        square.homes().homeX(person),
                        square.homes().homeY(person));
                crowd.limitMoves(size++, today.moves(person));
            }
        }
        crowd.resize(size);
        WalkKernel kernel = WalkKernels.fastest(square.geometry());
        NeighbourGrid grid = new NeighbourGrid(square.geometry());
        NeighbourSearch search = new NeighbourSearch(size);
        long[] pairs = {0};
        for (int move = 0; move < today.rounds(); move++) {
            kernel.move(
                    square.geometry(), crowd, 0, size, move, square.draws().moveKey(today.day(), move), search.spots());
            grid.indexStill(crowd, 0, new Workers(1));
            search.run(grid, crowd, (one, other, squared) -> pairs[0] += one < other ? 1 : 0);
        }
        return pairs[0];
    }
}
