package org.exitwave.calibration.inference;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One step of the ensemble smoother with multiple data assimilation (Emerick and Reynolds, 2013). Each member moves by the
 * ensemble's own regression of parameters on misses, toward data that are perturbed by an inflated error.
 */
public final class Smoother {
    private Smoother() {}

    /** The weight that each step gives the data. They rise by {@code growth} a step and add up to 1, so the data count once. */
    public static double[] weights(int steps, double growth) {
        double[] weights =
                DoubleStream.iterate(1, weight -> weight * growth).limit(steps).toArray();
        double total = StatUtils.sum(weights);
        return DoubleStream.of(weights).map(weight -> weight / total).toArray();
    }

    /** {@code misses} are each member's predictions less the data, in standard deviations of the data's error. */
    public static double[][] step(double[][] members, double[][] misses, double weight, UniformRandomProvider random) {
        RealMatrix spread = centred(misses);
        int targets = spread.getColumnDimension();
        double perMember = 1.0 / (members.length - 1);
        RealMatrix variance = spread.transpose()
                .multiply(spread)
                .scalarMultiply(perMember)
                .add(MatrixUtils.createRealIdentityMatrix(targets).scalarMultiply(1 / weight));
        double[][] gain = centred(members)
                .transpose()
                .multiply(spread)
                .scalarMultiply(perMember)
                .multiply(MatrixUtils.createRealMatrix(Matrices.inverse(variance.getData())))
                .getData();
        double[][] errors = centred(Stream.generate(() -> Matrices.normals(targets, random))
                        .limit(members.length)
                        .toArray(double[][]::new))
                .getData();
        return IntStream.range(0, members.length)
                .mapToObj(i -> Matrices.plus(
                        members[i],
                        -1,
                        Matrices.times(gain, Matrices.plus(misses[i], 1 / Math.sqrt(weight), errors[i]))))
                .toArray(double[][]::new);
    }

    private static RealMatrix centred(double[][] rows) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
        for (int column = 0; column < matrix.getColumnDimension(); column++) {
            matrix.setColumnVector(
                    column, matrix.getColumnVector(column).mapSubtract(StatUtils.mean(matrix.getColumn(column))));
        }
        return matrix;
    }
}
