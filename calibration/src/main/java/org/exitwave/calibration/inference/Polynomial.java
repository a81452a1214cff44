package org.exitwave.calibration.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Many outputs as polynomials in a few inputs, fitted by least squares, with slopes in closed form. It stands in for a dear
 * function. The first {@code bending} inputs are multiplied with every other, and the first few have their cubic terms too.
 */
public final class Polynomial {
    private static final int MOST_CUBED = 6;
    private static final double RIDGE = 1e-10;

    /** Each is the product of three inputs, by index. The index past the last stands for 1. */
    private final int[][] terms;

    private final double[] centre;
    private final double[] perSd;

    /** Floats halve the memory that each evaluation streams through, and both layouts let its loops use SIMD. */
    private final float[][] byTerm;

    private final float[][] byOutput;

    public static int termCount(int inputs, int bending) {
        return terms(inputs, bending).length;
    }

    private static int[][] terms(int inputs, int bending) {
        List<int[]> terms = new ArrayList<>();
        int cubed = Math.min(bending, MOST_CUBED);
        for (int i = 0; i <= inputs; i++) {
            terms.add(new int[] {i, inputs, inputs});
            for (int j = i; j < inputs && i < bending; j++) {
                terms.add(new int[] {i, j, inputs});
                for (int k = j; k < cubed; k++) {
                    terms.add(new int[] {i, j, k});
                }
            }
        }
        return terms.toArray(int[][]::new);
    }

    /** Takes at least {@link #termCount} rows of each. */
    public Polynomial(double[][] inputs, double[][] outputs, int bending) {
        terms = terms(inputs[0].length, bending);
        Moments moments = new Moments(inputs[0].length);
        Stream.of(inputs).forEach(row -> moments.add(row, 1));
        double[][] covariance = moments.covariance();
        centre = moments.mean();
        perSd = IntStream.range(0, centre.length)
                .mapToDouble(i -> 1 / Math.sqrt(covariance[i][i] + Double.MIN_NORMAL))
                .toArray();
        RealMatrix design = new BlockRealMatrix(
                Stream.of(inputs).map(row -> products(standardised(row))).toArray(double[][]::new));
        RealMatrix normal = design.transpose()
                .multiply(design)
                .add(MatrixUtils.createRealIdentityMatrix(design.getColumnDimension())
                        .scalarMultiply(RIDGE * inputs.length));
        RealMatrix weights = new BlockRealMatrix(Matrices.inverse(normal.getData()))
                .multiply(design.transpose().multiply(new BlockRealMatrix(outputs)));
        byTerm = floats(weights.getData());
        byOutput = floats(weights.transpose().getData());
    }

    private static float[][] floats(double[][] rows) {
        float[][] floats = new float[rows.length][rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            for (int i = 0; i < rows[row].length; i++) {
                floats[row][i] = (float) rows[row][i];
            }
        }
        return floats;
    }

    private double[] standardised(double[] input) {
        double[] z = new double[input.length + 1];
        Arrays.setAll(z, i -> i < input.length ? (input[i] - centre[i]) * perSd[i] : 1);
        return z;
    }

    private double[] products(double[] z) {
        double[] products = new double[terms.length];
        for (int term = 0; term < products.length; term++) {
            products[term] = z[terms[term][0]] * z[terms[term][1]] * z[terms[term][2]];
        }
        return products;
    }

    public float[] at(double[] input) {
        return combined(byTerm, floats(new double[][] {products(standardised(input))})[0]);
    }

    /** The slope along each input of the outputs' sum under these weights. */
    public double[] slopes(double[] input, float[] weights) {
        double[] z = standardised(input);
        float[] alongTerm = combined(byOutput, weights);
        double[] slopes = new double[z.length];
        for (int term = 0; term < terms.length; term++) {
            int[] of = terms[term];
            slopes[of[0]] += alongTerm[term] * z[of[1]] * z[of[2]];
            slopes[of[1]] += alongTerm[term] * z[of[0]] * z[of[2]];
            slopes[of[2]] += alongTerm[term] * z[of[0]] * z[of[1]];
        }
        double[] along = new double[input.length];
        Arrays.setAll(along, i -> slopes[i] * perSd[i]);
        return along;
    }

    private static float[] combined(float[][] rows, float[] weights) {
        float[] sum = new float[rows[0].length];
        int row = 0;
        for (; row + 1 < rows.length; row += 2) {
            addTwo(sum, weights[row], rows[row], weights[row + 1], rows[row + 1]);
        }
        if (row < rows.length) {
            addTwo(sum, weights[row], rows[row], 0, rows[row]);
        }
        return sum;
    }

    private static void addTwo(float[] sum, float one, float[] first, float other, float[] second) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += one * first[i] + other * second[i];
        }
    }
}
