package org.exitwave.sim.town.model;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;
import org.exitwave.sim.policy.Behaviour;
import org.exitwave.sim.policy.Place;
import org.jspecify.annotations.Nullable;

/** How much people went to work, went out and stayed at home. Rules act on top of it. */
public record Mobility(
        @Key(help = "Dated shares of the usual, joined by straight lines. data.mobility replaces them.")
        List<Point> timetable,

        @Key(help = "Attendance at work and on outings is mobility to this power.", or = "0.8", min = 0, max = 10)
        double power,

        @Key(
                help =
                        "From the week that ends on this day, mobility is held at that week's, unless a scenario has 'behaviour: observed'. In a fit, the last day of deaths.")
        @Nullable
        LocalDate heldAfter)
        implements Setting<Mobility> {
    /** The points are centred weekly means, so a week's mobility stands this many days before its end. */
    public static final int HALF_WEEK_DAYS = 3;

    /** Mobility on one day. */
    public record Point(
            @Key(help = "The day.") LocalDate date,

            @Key(help = "Visits to work.", or = "100%", min = 0, max = 3)
            double work,

            @Key(help = "Visits to shops, transport and leisure.", or = "100%", min = 0, max = 3)
            double outings,

            @Key(help = "Time at home.", or = "100%", min = 0, max = 3)
            double home)
            implements Setting<Point> {
        double at(Place place) {
            return switch (place) {
                case HOME -> home;
                case WORK -> work;
                case OUTINGS -> outings;
                case SCHOOL, CARE -> 1;
            };
        }
    }

    public Mobility {
        for (int i = 1; i < timetable.size(); i++) {
            if (!timetable.get(i).date.isAfter(timetable.get(i - 1).date)) {
                throw new BadInputException("timetable[" + i + "].date", "must be later than the one before it");
            }
        }
    }

    /** Before the first point all is as usual, and after the last it holds. */
    public double attendance(Place place, LocalDate day, @Nullable Behaviour behaviour) {
        boolean held = heldAfter != null
                && day.isAfter(heldAfter.minusDays(HALF_WEEK_DAYS))
                && (behaviour != Behaviour.OBSERVED || !day.isAfter(heldAfter));
        double share = between(place, held ? Objects.requireNonNull(heldAfter).minusDays(HALF_WEEK_DAYS) : day);
        return place == Place.HOME
                ? share
                : Math.min(3, StrictMath.pow(place == Place.WORK ? Math.min(1, share) : share, power));
    }

    private double between(Place place, LocalDate day) {
        int found = Collections.binarySearch(timetable, new Point(day, 1, 1, 1), Comparator.comparing(Point::date));
        int before = found >= 0 ? found : -found - 2;
        if (before < 0 || before == timetable.size() - 1) {
            return before < 0 ? 1 : timetable.get(before).at(place);
        }
        Point from = timetable.get(before);
        Point to = timetable.get(before + 1);
        return from.at(place)
                + (to.at(place) - from.at(place))
                        * (day.toEpochDay() - from.date.toEpochDay())
                        / (to.date.toEpochDay() - from.date.toEpochDay());
    }
}
