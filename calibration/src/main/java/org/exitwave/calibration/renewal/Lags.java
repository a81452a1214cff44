package org.exitwave.calibration.renewal;

import java.util.stream.IntStream;

/** A weighted sum over earlier days, and its transpose for gradients. Nearly all of a renewal fit's time is here. */
public final class Lags {
    private final double[] byLag;
    private final double[] reversed;

    /** Index s is the weight of the day s days earlier; index 0 is ignored. */
    public Lags(double[] byLag) {
        this.byLag = byLag;
        reversed = IntStream.range(0, byLag.length)
                .mapToDouble(i -> byLag[byLag.length - 1 - i])
                .toArray();
    }

    /** The sum over s of {@code weight[s] * values[day - s]}. */
    public double before(double[] values, int day) {
        int count = Math.min(day, byLag.length - 1);
        return dot(values, day - count, reversed, byLag.length - 1 - count, count);
    }

    /** The sum over s of {@code weight[s] * values[day + s]}. */
    double after(double[] values, int day) {
        return dot(values, day + 1, byLag, 1, Math.min(values.length - day, byLag.length) - 1);
    }

    /** {@link #before} for every day. */
    public double[] convolve(double[] values) {
        double[] sums = new double[values.length];
        for (int day = 0; day < sums.length; day++) {
            sums[day] = before(values, day);
        }
        return sums;
    }

    /** Four sums in a fixed order: the additions overlap, and the result is still the same on every machine. */
    private static double dot(double[] a, int fromA, double[] b, int fromB, int count) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
            s0 += a[fromA + i] * b[fromB + i];
            s1 += a[fromA + i + 1] * b[fromB + i + 1];
            s2 += a[fromA + i + 2] * b[fromB + i + 2];
            s3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < count; i++) {
            s0 += a[fromA + i] * b[fromB + i];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
