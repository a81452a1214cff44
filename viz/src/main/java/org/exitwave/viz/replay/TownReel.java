package org.exitwave.viz.replay;

import java.awt.Color;
import java.nio.ByteBuffer;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.policy.Restrictions;
import org.exitwave.sim.state.Film;
import org.exitwave.sim.state.Health;
import org.exitwave.sim.town.walking.Room;
import org.exitwave.sim.town.walking.TownMap;
import org.exitwave.sim.town.walking.Walker;
import org.exitwave.sim.town.walking.WalkingTown;
import org.exitwave.viz.page.Palette;
import org.exitwave.viz.text.Words;

/** Walks a small town under each of its scenarios, and packs who went where each day for the report's script. */
public final class TownReel {
    public static final int PEOPLE = 1500;
    private static final int MOST_DAYS = 56;
    private static final int BYTES_A_PERSON = 4;

    private TownReel() {}

    public static Map<String, Object> data(SmallTown small, int threads) {
        int days = (int) Math.min(
                MOST_DAYS,
                ChronoUnit.DAYS.between(small.from(), small.job().model().end()) + 1);
        List<TownWalk> walks = IntStream.range(0, small.job().scenarios().size())
                .mapToObj(scenario -> small.walk(scenario, false))
                .toList();
        TownMap map = walks.get(0).town().map();
        Shades shades = new Shades(false);
        return Map.of(
                "caption",
                small.caption()
                        + " Both sides have the same people and luck. Who goes where, and who is infected in which room, are as simulated; the page draws the steps inside a room afresh.",
                "firstDay",
                small.from().toEpochDay(),
                "openingDay",
                Math.min(days - 1, small.shrunk() ? 7 : 0),
                "pair",
                IntStream.range(0, walks.size()).toArray(),
                "map",
                Map.of("side", map.sideMetres(), "pitch", map.pitchMetres(), "street", TownMap.STREET_METRES),
                "states",
                Stream.of(Health.SUSCEPTIBLE, Health.LATENT, Health.CONTAGIOUS, Health.IMMUNE)
                        .map(health -> Map.of("name", Palette.name(health), "colour", css(shades.of(health))))
                        .toList(),
                "places",
                Stream.of(Place.values())
                        .map(place -> Map.of(
                                "name",
                                Words.rooms(place),
                                "where",
                                Words.where(place),
                                "tints",
                                IntStream.rangeClosed(0, Shades.STEPS)
                                        .mapToObj(step -> css(shades.of(place, step / (double) Shades.STEPS)))
                                        .toList()))
                        .toList(),
                "rooms",
                map.rooms().stream()
                        .map(room -> new double[] {
                            room.place().ordinal(),
                            Math.rint(10 * room.x()) / 10,
                            Math.rint(10 * room.y()) / 10,
                            Math.rint(10 * room.side()) / 10
                        })
                        .toList(),
                "people",
                walks.get(0).town().walkers().stream()
                        .map(walker -> new int[] {
                            walker.getAge(),
                            map.home(walker.id()).number(),
                            map.group(walker.id()).map(Room::number).orElse(-1)
                        })
                        .toList(),
                "scenarios",
                Workers.map(
                        threads,
                        walks.size(),
                        scenario -> film(
                                walks.get(scenario),
                                small.job().scenarios().get(scenario).name(),
                                days)));
    }

    private static String css(Color colour) {
        return Palette.css(colour.getRGB() & 0xffffff);
    }

    /** A day is four bytes a person (state and flags, then the session of infection and whether they attend, then their venue), and two a room (per cent attending and distancing). */
    private static Map<String, Object> film(TownWalk walk, String name, int days) {
        WalkingTown town = walk.town();
        int people = town.walkers().size();
        ByteBuffer frames = ByteBuffer.allocate(
                days * (BYTES_A_PERSON * people + 2 * town.map().rooms().size()));
        int[] infected = new int[days];
        for (int day = 0; day < days; day++) {
            byte[] persons = new byte[BYTES_A_PERSON * people];
            for (Walker walker : town.walkers()) {
                persons[walker.id()] =
                        (byte) (walker.getState().ordinal() | (walker.isConfined() ? Film.STAYS_HOME : 0));
                infected[day] += walker.getState() == Health.LATENT || walker.getState() == Health.CONTAGIOUS ? 1 : 0;
            }
            List<Restrictions> policies =
                    town.map().rooms().stream().map(town::policyIn).toList();
            for (WalkingTown.Session session : WalkingTown.Session.values()) {
                filmSession(walk, session, persons);
            }
            frames.put(persons);
            policies.forEach(policy -> frames.put((byte) Math.round(100 * Math.min(1, policy.attendance())))
                    .put((byte) Math.round(100 * policy.distancing())));
        }
        return Map.of("name", name, "infected", infected, "frames", ReplaySection.deflated(frames.array()));
    }

    private static void filmSession(TownWalk walk, WalkingTown.Session session, byte[] persons) {
        WalkingTown town = walk.town();
        int people = town.walkers().size();
        for (int tick = 0; tick < WalkingTown.SESSION_TICKS; tick++) {
            walk.tick();
        }
        for (Walker walker : town.walkers()) {
            Room room = walker.room();
            if (room.place() == Place.OUTINGS) {
                persons[2 * people + walker.id()] = (byte) ((room.number() + 1) >> 8);
                persons[3 * people + walker.id()] = (byte) (room.number() + 1);
            } else if (session == WalkingTown.Session.SCHOOL_AND_WORK && room.place() != Place.HOME) {
                persons[people + walker.id()] |= 4;
            }
        }
        town.justInfected().forEach(walker -> persons[people + walker.id()] |= (byte) (session.ordinal() + 1));
    }
}
