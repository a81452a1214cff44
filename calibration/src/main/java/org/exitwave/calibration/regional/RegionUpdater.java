package org.exitwave.calibration.regional;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.calibration.inference.EllipticalMove;
import org.exitwave.calibration.inference.Matrices;
import org.exitwave.calibration.inference.Tape;

/** One region's part of one chain. It has its own random numbers, so regions can be updated on any threads. */
final class RegionUpdater {
    private static final int SEVERITY_UPDATES = Integer.getInteger("su", 6);

    /** A point with the solution that goes with it. */
    record State(double[] point, Burden burden, double logPosterior) {}

    private final RegionalProblem problem;
    private final int region;
    private final UniformRandomProvider random;
    private final EllipticalMove move = new EllipticalMove();
    private final EllipticalMove severityMove = new EllipticalMove();
    private State state;

    RegionUpdater(
            RegionalProblem problem,
            int region,
            double[] point,
            Biology biology,
            double[] globalValues,
            UniformRandomProvider random) {
        this.problem = problem;
        this.region = region;
        this.random = random;

        state = solve(point, biology, globalValues);
    }

    State state() {
        return state;
    }

    void accept(State next) {
        state = next;
    }

    /** The state at a point. One outside the priors is not worth solving. */
    State solved(double[] point, Biology biology, double[] globalValues) {
        return RegionalProblem.allows(problem.localPriors, point)
                ? solve(point, biology, globalValues)
                : new State(point, state.burden, Double.NEGATIVE_INFINITY);
    }

    private State solve(double[] point, Biology biology, double[] globalValues) {
        Burden burden = problem.fittedBurden(biology, region, RegionalProblem.values(problem.localPriors, point));
        return new State(point, burden, problem.logPosterior(region, point, burden, globalValues));
    }

    /** One move of all the region's parameters, then several cheap ones that reuse its solution. */
    void update(Approximation approximation, double[] global, Biology biology, double[] globalValues, boolean tune) {
        double[][] lower = approximation.localLower(region);
        EllipticalMove.Proposed proposed =
                move.propose(state.point, approximation.localMean(region, global), lower, random);
        State candidate = solved(proposed.point(), biology, globalValues);
        if (move.accepts(proposed, candidate.logPosterior - state.logPosterior, tune, random)) {
            state = candidate;
        }
        // The factor is lower triangular, so its last block is the spread of the rest given the drivers.
        int drivers = problem.drivers();
        int size = lower.length;
        double[] mean = approximation.localMean(region, global);
        double[] white = Matrices.whiten(lower, Matrices.plus(state.point, -1, mean));
        Arrays.fill(white, drivers, size, 0);
        double[] centre = Arrays.copyOfRange(Matrices.plus(mean, 1, Matrices.times(lower, white)), drivers, size);
        double[][] block = IntStream.range(drivers, size)
                .mapToObj(row -> Arrays.copyOfRange(lower[row], drivers, size))
                .toArray(double[][]::new);
        for (int update = 0; update < SEVERITY_UPDATES; update++) {
            EllipticalMove.Proposed rest =
                    severityMove.propose(Arrays.copyOfRange(state.point, drivers, size), centre, block, random);
            double[] point = state.point.clone();
            System.arraycopy(rest.point(), 0, point, drivers, size - drivers);
            double logPosterior = problem.logPosterior(region, point, state.burden, globalValues);
            if (severityMove.accepts(rest, logPosterior - state.logPosterior, tune, random)) {
                state = new State(point, state.burden, logPosterior);
            }
        }
    }

    /** Saves or restores it. The solution is not kept, since the point gives it again. */
    void pass(Tape tape, Biology biology, double[] globalValues) {
        tape.pass(random);
        move.pass(tape);
        severityMove.pass(tape);
        state = solve(tape.pass(state.point), biology, globalValues);
    }
}
