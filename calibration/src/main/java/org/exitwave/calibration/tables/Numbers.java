package org.exitwave.calibration.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.exitwave.sim.input.Check;

/** Writes numbers the same way in every locale and on every JDK; {@code Double.toString} changed in Java 19. */
public final class Numbers {
    private static final int DIGITS = 8;
    private static final int MOST_DECIMALS = 18;
    private static final double[] TENS =
            DoubleStream.iterate(1, ten -> ten * 10).limit(MOST_DECIMALS + 1).toArray();

    private Numbers() {}

    /** Eight significant digits, at most 18 decimals and no exponent; NA for what is not a finite number. */
    public static String text(double value) {
        if (!Double.isFinite(value)) {
            return "NA";
        } else if (Math.abs(value) >= 1e18) {
            return Check.plain(value);
        }
        int decimals = decimals(value);
        long digits = Math.round(Math.abs(value) * TENS[decimals]);
        while (decimals > 0 && digits % 10 == 0) {
            digits /= 10;
            decimals--;
        }
        StringBuilder text = new StringBuilder(12).append(digits);
        while (text.length() <= decimals) {
            text.insert(0, '0');
        }
        if (decimals > 0) {
            text.insert(text.length() - decimals, '.');
        }
        return (value < 0 && digits > 0 ? text.insert(0, '-') : text).toString();
    }

    /** The number that its {@link #text} reads back as, so that a saved fit forecasts exactly as a fresh one. */
    public static double asWritten(double value) {
        if (!(Math.abs(value) < 1e18)) {
            return value;
        }
        double ten = TENS[decimals(value)];
        return Math.signum(value) * (Math.round(Math.abs(value) * ten) / ten);
    }

    /** For people: thousands separated, and three significant digits below 100. */
    public static String readable(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        } else if (Math.abs(value) >= 100) {
            return Math.abs(value) < 1e15
                    ? String.format(Locale.ROOT, "%,d", Math.round(value))
                    : String.format(Locale.ROOT, "%.2e", value);
        }
        return Math.abs(value) < 1e-6
                ? "0"
                : new BigDecimal(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, share != 0 && Math.abs(share) < 0.0995 ? "%.1f%%" : "%.0f%%", 100 * share);
    }

    private static int decimals(double value) {
        int decimals = 0;
        while (decimals < MOST_DECIMALS && Math.abs(value) * TENS[decimals] < TENS[DIGITS - 1]) {
            decimals++;
        }
        return decimals;
    }
}
