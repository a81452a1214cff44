package org.exitwave.calibration.regional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.exitwave.calibration.inference.Matrices;

/**
 * A normal approximation to the posterior in free coordinates, from which proposals are made. Regions are independent
 * given the global parameters, so it is kept as the globals' covariance and each region's regression on them.
 */
final class Approximation {
    /**
     * One region given the globals.
     *
     * @param slope how its mean moves with the globals
     * @param lower the Cholesky factor of its covariance
     * @param careLower that of its care parameters, given its others too
     */
    record Local(double[] mean, double[][] slope, double[][] lower, double[][] careLower) {}

    final double[] globalMean;
    final double[][] globalLower;
    final double[][] covariance;
    final List<Local> locals = new ArrayList<>();

    Approximation(RegionalProblem problem, double[] mean, double[][] covariance) {
        this.covariance = covariance;
        int globals = RegionalProblem.GLOBALS.size();
        RealMatrix all = MatrixUtils.createRealMatrix(covariance);
        RealMatrix global = all.getSubMatrix(0, globals - 1, 0, globals - 1);
        RealMatrix globalPrecision = MatrixUtils.createRealMatrix(Matrices.inverse(global.getData()));
        globalMean = Arrays.copyOf(mean, globals);
        globalLower = Matrices.cholesky(global.getData());
        for (int region = 0; region < problem.regions(); region++) {
            int first = problem.firstOf(region);
            int last = problem.firstOf(region + 1) - 1;
            RealMatrix cross = all.getSubMatrix(first, last, 0, globals - 1);
            RealMatrix slope = cross.multiply(globalPrecision);
            double[][] lower = Matrices.cholesky(all.getSubMatrix(first, last, first, last)
                    .subtract(slope.multiply(cross.transpose()))
                    .getData());
            double[][] careLower = MatrixUtils.createRealMatrix(lower)
                    .getSubMatrix(problem.drivers(), last - first, problem.drivers(), last - first)
                    .getData();
            locals.add(new Local(problem.localOf(mean, region), slope.getData(), lower, careLower));
        }
    }

    /** Where a region's parameters are expected, at these globals. */
    double[] localMean(int region, double[] global) {
        Local local = locals.get(region);
        return Matrices.plus(local.mean, 1, Matrices.times(local.slope, Matrices.plus(global, -1, globalMean)));
    }
}
