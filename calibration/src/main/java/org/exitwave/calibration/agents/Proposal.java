package org.exitwave.calibration.agents;

import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.calibration.inference.Matrices;

/** A multivariate normal from which one generation of runs is drawn. */
record Proposal(double[] mean, double[][] covariance, double[][] lower) {
    /** Importance sampling needs tails a little heavier than its target's. */
    private static final double WIDENING = 1.2;

    static Proposal around(double[] mean, double[][] covariance) {
        return new Proposal(mean, covariance, Matrices.cholesky(Matrices.scaled(covariance, WIDENING)));
    }

    double[] sample(UniformRandomProvider random) {
        return Matrices.plus(mean, 1, Matrices.times(lower, Matrices.normals(mean.length, random)));
    }

    /** The density at a point over the density there of the prior, a standard normal. */
    double overPrior(double[] point) {
        double[] white = Matrices.whiten(lower, Matrices.plus(point, -1, mean));
        double logRatio = 0.5 * (Matrices.dot(point, point) - Matrices.dot(white, white));
        for (int i = 0; i < mean.length; i++) {
            logRatio -= FastMath.log(lower[i][i]);
        }
        return FastMath.exp(Math.min(600, logRatio));
    }
}
