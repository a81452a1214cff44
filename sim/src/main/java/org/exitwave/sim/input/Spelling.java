package org.exitwave.sim.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private static final int MOST_LISTED = 30;
    private static final int LONGEST_SHOWN = 80;

    private Spelling() {}

    /** A sentence that offers the nearest name if one is near, and the choices otherwise. */
    public static String suggest(String typed, Collection<String> choices) {
        String key = fold(shorten(typed));
        Optional<String> nearest = choices.stream().min(Comparator.comparingInt(c -> distance(key, fold(c))));
        if (nearest.isEmpty()) {
            return "There are none to choose from.";
        }
        if (distance(key, fold(nearest.get())) <= Math.max(2, key.length() / 3)) {
            return "Did you mean '" + nearest.get() + "'?";
        }
        List<String> holding = choices.stream()
                .filter(choice -> key.length() > 2 && fold(choice).contains(key))
                .toList();
        return holding.size() == 1
                ? "Did you mean '" + holding.get(0) + "'?"
                : "Choose from: " + list(holding.isEmpty() ? choices : holding) + ".";
    }

    /** The names joined by commas, cut short if there are many. */
    public static String list(Collection<String> names) {
        String shown = names.stream().limit(MOST_LISTED).map(Spelling::shorten).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? shown + " and " + (names.size() - MOST_LISTED) + " more" : shown;
    }

    /** A user's text made fit for a one-line message. */
    public static String shorten(String text) {
        String line = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return line.replaceAll("\\p{Cntrl}+", " ");
    }

    private static String fold(String name) {
        return shorten(name).toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
