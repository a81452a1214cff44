package org.exitwave.scenarios.model;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A budget in minutes. */
public final class Deadline {
    private static final double LONGEST_MINUTES = 1e7;

    private Deadline() {}

    /** Says whether that many minutes have passed since now; without a number, never. */
    public static BooleanSupplier after(@Nullable Double minutes) {
        long deadline = System.nanoTime()
                + (long) (60e9 * Math.min(LONGEST_MINUTES, Objects.requireNonNullElse(minutes, LONGEST_MINUTES)));
        return () -> System.nanoTime() - deadline > 0;
    }
}
