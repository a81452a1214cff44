package org.exitwave.sim.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Range checks that name the key and the mend. Each is written so that NaN fails it. */
public final class Check {
    private Check() {}

    public static void share(String key, double value) {
        if (!(value >= 0 && value <= 1)) {
            String hint = value > 1 && value <= 100 ? "; for a percentage write " + plain(value) + "%" : "";
            throw new BadInputException(key, "must be from 0 to 1 (0% to 100%), but is " + plain(value) + hint);
        }
    }

    public static void between(String key, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw new BadInputException(
                    key, "must be from " + plain(lowest) + " to " + plain(highest) + ", but is " + plain(value));
        }
    }

    public static void positive(String key, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException(key, "must be above 0, but is " + plain(value));
        }
    }

    public static void notNegative(String key, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new BadInputException(key, "must be 0 or more, but is " + plain(value));
        }
    }

    public static void ordered(String key, @Nullable LocalDate first, @Nullable LocalDate last) {
        if (first != null && last != null && last.isBefore(first)) {
            throw new BadInputException(key, "is " + last + ", but must be " + first + " or later");
        }
    }

    public static void that(boolean holds, String key, String problem) {
        if (!holds) {
            throw new BadInputException(key, problem);
        }
    }

    /** A number without exponent or trailing zeros, the same on every JDK. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(12))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }
}
