package org.exitwave.viz.page;

import java.util.List;
import java.util.Locale;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.state.Health;

/** Colours that colour-blind readers can tell apart, after Okabe and Ito's set and three of Paul Tol's. Every view takes them from here. */
public final class Palette {
    public static final List<Integer> SERIES =
            List.of(0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0xcc79a7, 0x56b4e9, 0x555555, 0x882255, 0x999933, 0x332288);

    /** By {@link Health}, in its order. */
    private static final List<Integer> HEALTH = List.of(0xb4bcc4, 0xe69f00, 0xc43c00, 0x0072b2, 0x000000);

    private static final List<String> HEALTH_NAMES =
            List.of("Susceptible", "Incubating", "Contagious", "Immune", "Dead");

    private Palette() {}

    public static int of(Health health) {
        return HEALTH.get(health.ordinal());
    }

    public static String name(Health health) {
        return HEALTH_NAMES.get(health.ordinal());
    }

    /** The tint of a place's rooms, and the colour of its curve. */
    public static int of(Place place) {
        return SERIES.get(place.ordinal());
    }

    public static String css(int rgb) {
        return String.format(Locale.ROOT, "#%06x", rgb);
    }
}
