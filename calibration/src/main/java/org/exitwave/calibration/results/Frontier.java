package org.exitwave.calibration.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The choices that no other beats on both burden and harm. */
public final class Frontier {
    private Frontier() {}

    /** In order of rising burden, and so of falling harm. */
    public static <T> List<T> of(List<T> choices, ToDoubleFunction<T> burden, ToDoubleFunction<T> harm) {
        List<T> frontier = new ArrayList<>();
        for (T choice : choices.stream()
                .sorted(Comparator.comparingDouble(burden).thenComparingDouble(harm))
                .toList()) {
            if (frontier.isEmpty()
                    || harm.applyAsDouble(choice) < harm.applyAsDouble(frontier.get(frontier.size() - 1))) {
                frontier.add(choice);
            }
        }
        return frontier;
    }
}
