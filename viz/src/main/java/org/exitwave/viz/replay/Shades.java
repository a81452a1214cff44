package org.exitwave.viz.replay;

import java.awt.Color;
import java.util.function.IntBinaryOperator;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.state.Health;
import org.exitwave.viz.page.Palette;

/** The colours of a map on a light or a dark ground. */
public record Shades(boolean dark) {
    private static final double OPEN_TINT = 0.38;
    private static final double CLOSED_TINT = 0.09;
    private static final double HOME_TINT = 0.14;

    /** Openness is drawn in this many steps, so that an animation needs few colours. */
    static final int STEPS = 4;

    public Color ground() {
        return new Color(dark ? 0x1b1f24 : 0xffffff);
    }

    public Color ink() {
        return new Color(dark ? 0xe8ebee : 0x1c2430);
    }

    public Color of(Health health) {
        if (health == Health.SUSCEPTIBLE || health == Health.DEAD) {
            return health == Health.DEAD ? ink() : new Color(dark ? 0x9aa4b0 : 0x66717e);
        }
        return dark ? new Color(Palette.of(health)).brighter() : new Color(Palette.of(health));
    }

    /** A closed room fades into the ground. */
    public Color of(Place place, double attendance) {
        double tint = place == Place.HOME
                ? HOME_TINT
                : CLOSED_TINT + (OPEN_TINT - CLOSED_TINT) * Math.rint(STEPS * Math.min(1, attendance)) / STEPS;
        Color full = new Color(Palette.of(place));
        Color ground = ground();
        IntBinaryOperator mix = (from, to) -> (int) (from + tint * (to - from));
        return new Color(
                mix.applyAsInt(ground.getRed(), full.getRed()),
                mix.applyAsInt(ground.getGreen(), full.getGreen()),
                mix.applyAsInt(ground.getBlue(), full.getBlue()));
    }
}
