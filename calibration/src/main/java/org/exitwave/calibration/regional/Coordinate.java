package org.exitwave.calibration.regional;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;
import org.exitwave.calibration.inference.Prior;

/**
 * A parameter as a position on the whole line, for the regional sampler.
 *
 * <p>Thousands of counts make the posterior a set of thin ridges, straight in the parameters or their logarithms, and
 * often pressed against a prior's bound. A logit would bend them. So a uniform prior is left linear inside its range,
 * and is rounded off only in the last hundredth at each end. Other priors keep their usual transform.
 */
record Coordinate(Prior prior) {
    private static final double WIDTH = 100;

    private boolean isClipped() {
        return prior.family() == Prior.Family.UNIFORM;
    }

    private boolean isLogarithmic() {
        return prior.a() > 0;
    }

    private double straightened(double value) {
        return isLogarithmic() ? FastMath.log(value) : value;
    }

    double value(double free) {
        if (!isClipped()) {
            return prior.value(free);
        }
        double low = straightened(prior.a());
        double straight =
                low + (straightened(prior.b()) - low) * (Prior.softplus(free) - Prior.softplus(free - WIDTH)) / WIDTH;
        return isLogarithmic() ? FastMath.exp(straight) : straight;
    }

    double free(double value) {
        if (!isClipped()) {
            return prior.free(value);
        }
        double low = straightened(prior.a());
        double position = WIDTH * (straightened(value) - low) / (straightened(prior.b()) - low);
        double inward = FastMath.log(FastMath.expm1(Math.max(1e-6, Math.min(position, WIDTH - position))));
        return position < WIDTH / 2 ? inward : WIDTH - inward;
    }

    double quantile(double share) {
        return prior.quantile(share);
    }

    /** The log density that is lost in the rounded ends. */
    private static double wall(double free) {
        return Prior.softplus(-free) + Prior.softplus(free - WIDTH);
    }

    double freeLogDensity(double free, double value) {
        return isClipped()
                ? (isLogarithmic() ? FastMath.log(value) : 0) - wall(free)
                : prior.freeLogDensity(free, value);
    }

    /** The prior as residuals of a least-squares search: its walls, and a weak pull that holds what no data hold. */
    DoubleStream residuals(double free) {
        if (isClipped()) {
            return DoubleStream.of(Math.sqrt(2 * wall(free)), (free - WIDTH / 2) / (WIDTH / 3));
        }
        double centre = prior.free(prior.quantile(0.5));
        return DoubleStream.of((free - centre) / (prior.isProper() ? prior.free(prior.quantile(0.84)) - centre : 1));
    }

    /** What least squares misses of the curvature where the data press against a wall: 1 there, and 0 inside. */
    double wallCurvature(double free) {
        return isClipped() ? -FastMath.expm1(-wall(free)) : 0;
    }
}
