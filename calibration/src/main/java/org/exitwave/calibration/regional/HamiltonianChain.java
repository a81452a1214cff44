package org.exitwave.calibration.regional;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.calibration.inference.Matrices;
import org.exitwave.calibration.inference.StepSize;
import org.exitwave.calibration.inference.Tape;

/**
 * One chain. A proposal follows the slopes of the {@link Landscape}'s likeness, and is accepted by the exact posterior.
 * Leapfrog steps under any fixed force are reversible and keep volume, so the chain is exact, at one solution a move.
 */
final class HamiltonianChain {
    /** A trajectory's mean length, in standard deviations. A quarter turn forgets a normal target; a bent ridge needs more. */
    private static final double LENGTH = 2.2;

    private static final double LARGEST_ROAMING_ERROR = 30;
    private static final int MOST_LEAPS = 40;
    private static final int DISPERSION_UPDATES = 4;

    private final RegionalProblem problem;
    private final UniformRandomProvider random;
    private final List<StepSize> leaps;
    private final List<StepSize> dispersionSteps;
    private final double[][] means;
    private double[] free;
    private Biology biology;

    HamiltonianChain(RegionalProblem problem, Landscape landscape, double[] start, UniformRandomProvider random) {
        this.problem = problem;
        this.random = random;
        leaps = Stream.generate(() -> new StepSize(0.15, 0.85))
                .limit(problem.regions() + 1L)
                .toList();
        dispersionSteps = Stream.generate(() -> new StepSize(0.4, 0.35))
                .limit(problem.regions())
                .toList();
        means = new double[problem.regions()][];
        settleAt(start, landscape);
    }

    private void settleAt(double[] point, Landscape landscape) {
        free = point;
        double[] values = landscape.values(point);
        biology = problem.biology(values).tamed();
        Arrays.setAll(means, region -> landscape.means(region, values, biology));
    }

    double[] point() {
        return free.clone();
    }

    /** A {@code roaming} chain lets the likeness decide its joint moves, to see the whole posterior before that is fitted again. */
    void sweep(Landscape landscape, List<Landscape.Block> blocks, boolean tune, boolean roaming) {
        for (int block = 0; block < blocks.size(); block++) {
            move(landscape, blocks.get(block), leaps.get(block), tune, roaming && block == 0);
        }
        for (int region = 0; region < problem.regions() && !problem.dispersed.isEmpty(); region++) {
            moveDispersions(landscape, region, tune);
        }
    }

    private void move(Landscape landscape, Landscape.Block block, StepSize leap, boolean tune, boolean roaming) {
        double[] values = landscape.values(free);
        double[] to = free.clone();
        double[] toValues = values.clone();
        double kinetic = travel(landscape, block, leap.scale(), to, toValues);
        double prior = landscape.logPrior(0, problem.globals(), to, toValues)
                - landscape.logPrior(0, problem.globals(), free, values);
        // Leaps are tuned by the likeness alone, since no shorter leap would mend its errors.
        double likelyGain = !tune
                ? 0
                : kinetic
                        + prior
                        + IntStream.of(block.regions())
                                .mapToDouble(region -> landscape.logDensity(
                                                region, to, toValues, landscape.likelyMeans(region, toValues))
                                        - landscape.logDensity(
                                                region, free, values, landscape.likelyMeans(region, values)))
                                .sum();
        if (tune) {
            leap.tune(likelyGain);
        }
        if (!Double.isFinite(kinetic + prior)) {
            return;
        }
        Biology next = Arrays.equals(values, 0, RegionalProblem.SENSITIVITY, toValues, 0, RegionalProblem.SENSITIVITY)
                ? biology
                : problem.biology(toValues);
        if (!(next.gamma() <= Biology.HIGHEST_GAMMA)) {
            return;
        }
        double gain = kinetic + prior;
        double[][] nextMeans = means.clone();
        for (int region : block.regions()) {
            nextMeans[region] = landscape.means(region, toValues, next);
            gain += landscape.logDensity(region, to, toValues, nextMeans[region])
                    - landscape.logDensity(region, free, values, means[region]);
        }
        if (leap.accepts(roaming && gain > -LARGEST_ROAMING_ERROR ? likelyGain : gain, false, random)) {
            free = to;
            biology = next;
            System.arraycopy(nextMeans, 0, means, 0, means.length);
        }
    }

    /** Moves the point in place, and returns the kinetic energy that was lost. */
    private double travel(Landscape landscape, Landscape.Block block, double leap, double[] point, double[] values) {
        double[][] lower = block.lower();
        double[] momentum = Matrices.normals(lower.length, random);
        double before = Matrices.dot(momentum, momentum);
        int count = (int) Math.min(MOST_LEAPS, Math.ceil(LENGTH * (0.4 + 1.2 * random.nextDouble()) / leap));
        for (int step = 0; step <= count && Double.isFinite(Matrices.dot(momentum, momentum)); step++) {
            double[] slopes = landscape.slopes(block, point, values);
            for (int row = 0; row < lower.length; row++) {
                double push = (step == 0 || step == count ? 0.5 : 1) * leap * slopes[row];
                for (int column = 0; column <= row; column++) {
                    momentum[column] += push * lower[row][column];
                }
            }
            for (int row = 0; row < lower.length && step < count; row++) {
                point[block.coordinates()[row]] += leap * Matrices.dot(lower[row], momentum);
            }
            landscape.update(block, point, values);
        }
        return (before - Matrices.dot(momentum, momentum)) / 2;
    }

    private void moveDispersions(Landscape landscape, int region, boolean tune) {
        double now = landscape.logDensity(region, free, landscape.values(free), means[region]);
        int first = problem.firstOf(region + 1) - problem.dispersed.size();
        for (int update = 0; update < DISPERSION_UPDATES; update++) {
            double[] to = free.clone();
            double[] steps = Matrices.normals(problem.dispersed.size(), random);
            for (int i = 0; i < steps.length; i++) {
                to[first + i] += dispersionSteps.get(region).scale() * steps[i];
            }
            double then = landscape.logDensity(region, to, landscape.values(to), means[region]);
            if (dispersionSteps.get(region).accepts(then - now, tune, random)) {
                free = to;
                now = then;
            }
        }
    }

    void pass(Tape tape, Landscape landscape) {
        tape.pass(random);
        Stream.concat(leaps.stream(), dispersionSteps.stream()).forEach(step -> step.pass(tape));
        settleAt(tape.pass(free), landscape);
    }
}
