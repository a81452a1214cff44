package org.exitwave.scenarios.search;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.calibration.inference.numerics.Matrices;

/** A quadratic in the levers, fitted by weighted ridge regression, with the uncertainty of its coefficients. */
record ResponseSurface(double[] coefficients, double[][] lowerOfCovariance) {
    /** With fewer plans than coefficients, this favours a plane over a curve. */
    private static final double LINEAR_PENALTY = 1e-4;

    private static final double QUADRATIC_PENALTY = 1e-2;

    static int termCount(int levers) {
        return (levers + 1) * (levers + 2) / 2;
    }

    /** A constant, each lever, and each product of two. */
    static double[] terms(double[] point) {
        double[] terms = new double[termCount(point.length)];
        terms[0] = 1;
        System.arraycopy(point, 0, terms, 1, point.length);
        int next = point.length + 1;
        for (int one = 0; one < point.length; one++) {
            for (int other = 0; other <= one; other++) {
                terms[next++] = point[one] * point[other];
            }
        }
        return terms;
    }

    static ResponseSurface fit(List<double[]> points, double[] weights, double[] values) {
        int levers = points.get(0).length;
        int size = termCount(levers);
        double[][] precision = new double[size][size];
        double[] moments = new double[size];
        for (int term = 0; term < size; term++) {
            precision[term][term] = term == 0 ? 0 : term <= levers ? LINEAR_PENALTY : QUADRATIC_PENALTY;
        }
        for (int i = 0; i < values.length; i++) {
            double[] terms = terms(points.get(i));
            moments = Matrices.plus(moments, weights[i] * values[i], terms);
            for (int term = 0; term < size; term++) {
                precision[term] = Matrices.plus(precision[term], weights[i] * terms[term], terms);
            }
        }
        double[][] inverse = Matrices.inverse(precision);
        double[] coefficients = Matrices.times(inverse, moments);
        double squares = IntStream.range(0, values.length)
                .mapToDouble(i ->
                        weights[i] * FastMath.pow(values[i] - Matrices.dot(coefficients, terms(points.get(i))), 2))
                .sum();
        double plans = StatUtils.sum(weights);
        double sd = Math.sqrt(squares / Math.max(plans - size / 2.0, plans / 4));
        return new ResponseSurface(
                coefficients,
                Stream.of(Matrices.cholesky(inverse))
                        .map(row -> Matrices.plus(new double[size], sd, row))
                        .toArray(double[][]::new));
    }

    /** The coefficients of a surface that fits about as well. Multiply them by a point's {@link #terms}. */
    double[] sample(UniformRandomProvider random) {
        return Matrices.plus(
                coefficients, 1, Matrices.times(lowerOfCovariance, Matrices.normals(coefficients.length, random)));
    }
}
