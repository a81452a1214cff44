package org.exitwave.calibration.regional;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.calibration.inference.Matrices;
import org.exitwave.calibration.inference.Polynomial;
import org.exitwave.calibration.inference.Prior;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.parallel.Workers;

/**
 * The posterior in the priors' free coordinates, twice over: exactly, and as a cheap likeness with slopes, in which each
 * region's log expected counts are polynomials. The likeness only steers proposals, so its errors cost time and never truth.
 */
final class Landscape {
    private static final long MOST_TRIES = 20;
    private static final double POINTS_PER_TERM = 2.5;

    private final RegionalProblem problem;
    private final List<Prior> priors;
    private final List<int[]> inputs;
    private final List<Polynomial> polynomials;

    /** Some coordinates that move together, the regions that they bear on, and the Cholesky factor of their spread. */
    record Block(int[] coordinates, int[] regions, double[][] lower) {}

    /** Fits the likeness at points that are scattered about each centre in turn, by {@code scatter} times a normal of this covariance. */
    Landscape(
            RegionalProblem problem,
            List<double[]> centres,
            double scatter,
            double[][] covariance,
            UniformRandomProvider random,
            int threads) {
        this.problem = problem;
        priors = priors(problem);
        inputs = IntStream.range(0, problem.regions())
                .mapToObj(region -> IntStream.concat(globals(), locals(region))
                        .boxed()
                        .sorted(Comparator.comparing(index -> !problem.bends(index)))
                        .mapToInt(index -> index)
                        .toArray())
                .toList();
        int bending = (int) IntStream.of(inputs.get(0)).filter(problem::bends).count();
        double[][] lower = Matrices.cholesky(covariance);
        long points = (long) (POINTS_PER_TERM * Polynomial.termCount(inputs.get(0).length, bending));
        List<double[]> design = LongStream.range(0, MOST_TRIES * points)
                .mapToObj(i -> values(Matrices.plus(
                        centres.get((int) (i * centres.size() / points % centres.size())),
                        scatter,
                        Matrices.times(lower, Matrices.normals(lower.length, random)))))
                .filter(values -> problem.biology(values).gamma() <= Biology.HIGHEST_GAMMA)
                .limit(points)
                .toList();
        Check.that(
                design.size() == points,
                "priors.epsilon",
                "a latent period this long cannot give constants.r0 with constants.doublingDays; allow a higher epsilon");
        List<Biology> biologies = Workers.map(
                threads,
                design.size(),
                point -> problem.biology(design.get(point)).tamed());
        polynomials = Workers.map(
                threads,
                problem.regions(),
                region -> new Polynomial(
                        design.stream()
                                .map(values -> straightened(region, values))
                                .toArray(double[][]::new),
                        IntStream.range(0, design.size())
                                .mapToObj(
                                        point -> DoubleStream.of(means(region, design.get(point), biologies.get(point)))
                                                .map(each -> FastMath.log(Math.max(1e-9, each)))
                                                .toArray())
                                .toArray(double[][]::new),
                        bending));
    }

    static List<Prior> priors(RegionalProblem problem) {
        return problem.priors().stream().map(Coordinate::prior).toList();
    }

    private IntStream globals() {
        return IntStream.range(0, problem.globals())
                .filter(index -> !priors.get(index).isFixed());
    }

    /** Without the dispersions, which change no expected count and so have moves of their own. */
    private IntStream locals(int region) {
        return IntStream.range(problem.firstOf(region), problem.firstOf(region + 1) - problem.dispersed.size())
                .filter(index -> !priors.get(index).isFixed());
    }

    /** Everything together, and then each region given the rest. */
    List<Block> blocks(double[][] covariance) {
        RealMatrix precision = MatrixUtils.createRealMatrix(Matrices.inverse(covariance));
        int[] regions = IntStream.range(0, problem.regions()).toArray();
        BiFunction<IntStream, int[], Block> block = (coordinates, moved) -> {
            int[] chosen = coordinates.toArray();
            return new Block(
                    chosen,
                    moved,
                    chosen.length == 0
                            ? new double[0][]
                            : Matrices.cholesky(Matrices.inverse(
                                    precision.getSubMatrix(chosen, chosen).getData())));
        };
        return Stream.concat(
                        Stream.of(block.apply(
                                IntStream.concat(
                                        globals(), IntStream.of(regions).flatMap(this::locals)),
                                regions)),
                        IntStream.of(regions).mapToObj(region -> block.apply(locals(region), new int[] {region})))
                .toList();
    }

    double[] values(double[] free) {
        double[] values = new double[free.length];
        Arrays.setAll(values, index -> priors.get(index).value(free[index]));
        return values;
    }

    /** Brings a block's values up to date with its coordinates. */
    void update(Block block, double[] free, double[] values) {
        for (int index : block.coordinates) {
            values[index] = priors.get(index).value(free[index]);
        }
    }

    private boolean isLogarithmic(int index) {
        Prior prior = priors.get(index);
        return prior.family() == Prior.Family.LOGNORMAL || (prior.family() == Prior.Family.UNIFORM && prior.a() > 0);
    }

    private double[] straightened(int region, double[] values) {
        int[] indices = inputs.get(region);
        double[] straight = new double[indices.length];
        Arrays.setAll(straight, i -> isLogarithmic(indices[i]) ? FastMath.log(values[indices[i]]) : values[indices[i]]);
        return straight;
    }

    /** From the equations. */
    double[] means(int region, double[] values, Biology biology) {
        double[] local = problem.localOf(values, region);
        return problem.means(region, problem.fittedBurden(biology, region, local), values, local);
    }

    double[] likelyMeans(int region, double[] values) {
        float[] logs = polynomials.get(region).at(straightened(region, values));
        double[] means = new double[logs.length];
        for (int i = 0; i < means.length; i++) {
            means[i] = FastMath.exp(logs[i]);
        }
        return means;
    }

    double logPrior(int from, int to, double[] free, double[] values) {
        double sum = 0;
        for (int index = from; index < to; index++) {
            sum += priors.get(index).freeLogDensity(free[index], values[index]);
        }
        return sum;
    }

    /** A region's share of the log posterior, given its expected counts. */
    double logDensity(int region, double[] free, double[] values, double[] means) {
        double[] local = problem.localOf(values, region);
        return logPrior(problem.firstOf(region), problem.firstOf(region + 1), free, values)
                - 0.5 * StatUtils.sumSq(problem.phiSteps(local))
                + problem.evidence.get(region).logLikelihood(means, problem.dispersions(local));
    }

    /** The likeness's slope along each of a block's coordinates. */
    double[] slopes(Block block, double[] free, double[] values) {
        double[] alongValue = new double[values.length];
        for (int region : block.regions) {
            double[] local = problem.localOf(values, region);
            double[] straight = polynomials
                    .get(region)
                    .slopes(
                            straightened(region, values),
                            problem.evidence
                                    .get(region)
                                    .slopes(likelyMeans(region, values), problem.dispersions(local)));
            int[] indices = inputs.get(region);
            for (int i = 0; i < indices.length; i++) {
                alongValue[indices[i]] += straight[i] / (isLogarithmic(indices[i]) ? values[indices[i]] : 1);
            }
            double[] steps = problem.phiSteps(local);
            for (int step = 0; step < steps.length; step++) {
                int before = problem.firstOf(region) + RegionalProblem.FIRST_PHI + step;
                double pull = steps[step] / Objects.requireNonNull(problem.model.phiStepSd());
                alongValue[before] += pull;
                alongValue[before + 1] -= pull;
            }
        }
        double[] slopes = new double[block.coordinates.length];
        for (int i = 0; i < slopes.length; i++) {
            int index = block.coordinates[i];
            slopes[i] = alongValue[index] * priors.get(index).stretch(values[index])
                    + priors.get(index).freeSlope(free[index], values[index]);
        }
        return slopes;
    }
}
