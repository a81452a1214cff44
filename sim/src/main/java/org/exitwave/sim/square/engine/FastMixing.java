package org.exitwave.sim.square.engine;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.square.course.DailyBehaviour;
import org.exitwave.sim.square.course.Encounters;
import org.exitwave.sim.square.course.People;
import org.exitwave.sim.square.course.Square;
import org.exitwave.sim.square.course.SquareCourse;
import org.exitwave.sim.square.course.Transmission;
import org.exitwave.sim.square.space.Crowd;
import org.exitwave.sim.square.space.Homes;
import org.exitwave.sim.square.space.NeighbourGrid;
import org.exitwave.sim.square.space.NeighbourSearch;
import org.exitwave.sim.square.space.WalkKernel;
import org.exitwave.sim.square.space.WalkKernels;
import org.jspecify.annotations.Nullable;

/**
 * The fast engine. Only the contagious and the susceptible walk. The susceptible make every move of the day, and the
 * rare encounter of one who should have stopped is discarded, which keeps every policy out of the hot loop.
 */
final class FastMixing implements Mixing {
    private static final int DISTRICTS_PER_TASK = 4;
    private static final int SOURCES_PER_TASK = NeighbourGrid.BLOCK;

    private final Square square;
    private final Workers workers;
    private final List<Encounters> logs;
    private final WalkKernel kernel;
    private final NeighbourGrid grid;
    private final List<Crowd> susceptible;
    private final List<NeighbourSearch> searches;
    /** For each district, how many sources of earlier ones stay at home today, and how many move. */
    private final int[] stillBefore;

    private final int[] movingBefore;
    private final long[] stillBits;
    private final long[] movingBits;
    private final Crowd sources = new Crowd(0);
    private @Nullable SquareCourse course;
    private @Nullable DailyBehaviour today;

    FastMixing(Square square, Workers workers, List<Encounters> logs) {
        this.square = square;
        this.workers = workers;
        this.logs = logs;
        kernel = WalkKernels.fastest(square.geometry());
        grid = new NeighbourGrid(square.geometry());
        int[] sizes = square.homes().districtSizes();
        susceptible = Crowd.tireless(sizes);
        int largest = Math.max(
                Math.min(SOURCES_PER_TASK, square.size()),
                IntStream.of(sizes).max().orElse(0));
        searches = Stream.generate(() -> new NeighbourSearch(largest))
                .limit(workers.count())
                .toList();
        stillBefore = new int[sizes.length + 1];
        movingBefore = new int[sizes.length + 1];
        stillBits = new long[square.size() / Long.SIZE + sizes.length + 1];
        movingBits = new long[stillBits.length];
    }

    @Override
    public boolean openDay(SquareCourse newCourse, DailyBehaviour newDay) {
        course = newCourse;
        today = newDay;
        if (!newCourse.canSpread()) {
            return false;
        }
        People people = newCourse.people();
        forEachDistrict((district, worker) -> gatherSusceptible(district, people, newDay));
        for (int district = 0; district < susceptible.size(); district++) {
            stillBefore[district + 1] += stillBefore[district];
            movingBefore[district + 1] += movingBefore[district];
        }
        int count = firstStill() + stillBefore[susceptible.size()];
        if (count > sources.capacity()) {
            sources.renew(count + count / 16);
        }
        sources.expectMovers(movingCount());
        sources.resize(count);
        forEachDistrict((district, worker) -> gatherSources(district, newDay));
        grid.indexStill(sources, firstStill(), workers);
        return true;
    }

    private int movingCount() {
        return movingBefore[susceptible.size()];
    }

    /** Beyond the slots that a kernel may disturb. */
    private int firstStill() {
        return movingCount() + Crowd.LANES;
    }

    /** Lines up a district's susceptible people at their homes, and sorts out the contagious who can meet them. */
    private void gatherSusceptible(int district, People people, DailyBehaviour behaviour) {
        Homes homes = square.homes();
        Crowd crowd = susceptible.get(district);
        int size = 0;
        int still = 0;
        int moving = 0;
        for (int from = homes.first(district), word = firstWord(district);
                from < homes.end(district);
                from += Long.SIZE, word++) {
            int to = Math.min(homes.end(district), from + Long.SIZE);
            long open = people.susceptibleBits(from, to, behaviour.day());
            crowd.makeRoom(size + Long.bitCount(open));
            crowd.sendHome(size, from, open, homes);
            size += Long.bitCount(open);
            stillBits[word] = 0;
            movingBits[word] = 0;
            long others = ~open & (-1L >>> (from - to));
            for (long bits = people.contagiousBits(from, others, behaviour.day()); bits != 0; bits &= bits - 1) {
                int person = from + Long.numberOfTrailingZeros(bits);
                if (!behaviour.isApart(person)) {
                    (behaviour.moves(person) == 0 ? stillBits : movingBits)[word] |= Long.lowestOneBit(bits);
                }
            }
            still += Long.bitCount(stillBits[word]);
            moving += Long.bitCount(movingBits[word]);
        }
        crowd.resize(size);
        crowd.trim();
        stillBefore[district + 1] = still;
        movingBefore[district + 1] = moving;
    }

    private void gatherSources(int district, DailyBehaviour behaviour) {
        Homes homes = square.homes();
        int still = firstStill() + stillBefore[district];
        int moving = movingBefore[district];
        for (int from = homes.first(district), word = firstWord(district);
                from < homes.end(district);
                from += Long.SIZE, word++) {
            for (long bits = stillBits[word]; bits != 0; bits &= bits - 1) {
                int person = from + Long.numberOfTrailingZeros(bits);
                sources.set(still++, person, homes.homeX(person), homes.homeY(person));
            }
            for (long bits = movingBits[word]; bits != 0; bits &= bits - 1) {
                int person = from + Long.numberOfTrailingZeros(bits);
                sources.set(moving, person, homes.homeX(person), homes.homeY(person));
                sources.limitMoves(moving++, behaviour.moves(person));
            }
        }
    }

    /** Each district's bits start a word of their own, so that threads never share one. */
    private int firstWord(int district) {
        return square.homes().first(district) / Long.SIZE + district;
    }

    @Override
    public void move(int move) {
        int moveKey = square.draws().moveKey(Objects.requireNonNull(today).day(), move);
        workers.forEachNearby((movingCount() + SOURCES_PER_TASK - 1) / SOURCES_PER_TASK, (task, worker) -> {
            int from = task * SOURCES_PER_TASK;
            int to = Math.min(movingCount(), from + SOURCES_PER_TASK);
            kernel.move(
                    square.geometry(),
                    sources,
                    from,
                    to,
                    move,
                    moveKey,
                    searches.get(worker).spots());
        });
        grid.indexMoved(movingCount(), workers);
    }

    /** The susceptible walk here, a district at a time, so that they are still in the cache when they are searched. */
    @Override
    public void expose(int move) {
        DailyBehaviour behaviour = Objects.requireNonNull(today);
        Transmission transmission = Objects.requireNonNull(course).transmission();
        int moveKey = square.draws().moveKey(behaviour.day(), move);
        forEachDistrict((district, worker) -> {
            Crowd crowd = susceptible.get(district);
            Encounters log = logs.get(district);
            kernel.move(
                    square.geometry(),
                    crowd,
                    0,
                    crowd.size(),
                    move,
                    moveKey,
                    searches.get(worker).spots());
            searches.get(worker)
                    .run(
                            grid,
                            crowd,
                            (target, source, distanceSquared) ->
                                    transmission.meet(behaviour, move, target, source, distanceSquared, log));
        });
    }

    private void forEachDistrict(Workers.Task task) {
        int districts = susceptible.size();
        workers.forEachNearby((districts + DISTRICTS_PER_TASK - 1) / DISTRICTS_PER_TASK, (batch, worker) -> {
            int end = Math.min(districts, (batch + 1) * DISTRICTS_PER_TASK);
            for (int district = batch * DISTRICTS_PER_TASK; district < end; district++) {
                task.run(district, worker);
            }
        });
    }
}
