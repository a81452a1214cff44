package org.exitwave.sim.town.walking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.town.course.Rhythm;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.course.TownCourse;
import org.exitwave.sim.town.course.TownDay;
import org.exitwave.sim.town.model.Places;
import org.exitwave.sim.town.people.Traits;

/** Adds up the doses that pass in one session, and turns them into hazards through the mean dose of each kind of room. */
final class Doses {
    private final WalkingTown world;
    private final double[] meanDose;
    private final List<Source> sources = new ArrayList<>();

    /** A contagious person, with the dose given so far to each seat of the room. */
    private record Source(Walker walker, double[] given) {}

    Doses(WalkingTown world, Places places) {
        this.world = world;
        meanDose = Stream.of(Place.values())
                .mapToDouble(place -> Room.meanDose(TownMap.side(places, place)))
                .toArray();
    }

    void open(Stream<Walker> contagious) {
        sources.clear();
        contagious
                .filter(walker ->
                        world.present(walker.room()).stream().anyMatch(other -> world.isSusceptible(other.id())))
                .forEach(walker -> sources.add(new Source(
                        walker, new double[world.present(walker.room()).size()])));
    }

    /** Those whose steps can change who is infected: the contagious, and the susceptible in their rooms. */
    Stream<Walker> concerned() {
        Stream<Walker> susceptible = sources.stream()
                .map(source -> source.walker.room())
                .distinct()
                .flatMap(room -> world.present(room).stream())
                .filter(walker -> world.isSusceptible(walker.id()));
        return Stream.concat(sources.stream().map(Source::walker), susceptible).distinct();
    }

    void expose() {
        for (Source source : sources) {
            if (!source.walker.isDistancing()) {
                source.walker.forEachNeighbour(
                        Room.REACH_METRES,
                        other -> source.given[other.seat()] += other.isDistancing()
                                ? 0
                                : Room.dose(source.walker.position().distanceSq(other.position())));
            }
        }
    }

    /** Returns those who are infected. {@code outShare} is the share of the town that is on an outing. */
    List<Walker> infect(TownCourse course, TownDay today, double outShare) {
        Setup setup = today.setup();
        List<Walker> infected = new ArrayList<>();
        sources.sort(Comparator.comparingLong(
                source -> setup.draws().bits(Purpose.QUEUE, source.walker.id(), -1 - today.day())));
        for (Source source : sources) {
            Walker from = source.walker;
            Place place = from.room().place();
            Rhythm rhythm = today.at(place);
            double perDose = from.strength()
                    * rhythm.contactsPerAttendance(from.getAge())
                    * rhythm.conduct(from.getAge()).outward()
                    * world.visits().length(today, place, from)
                    * perOther(from.room(), outShare)
                    / (meanDose[place.ordinal()] * WalkingTown.MOVES);
            for (Walker to : world.present(from.room())) {
                if (source.given[to.seat()] == 0 || !world.isSusceptible(to.id())) {
                    continue;
                }
                double hazard = perDose
                        * source.given[to.seat()]
                        * rhythm.conduct(to.getAge()).inward()
                        * world.visits().length(today, place, to)
                        * setup.susceptibility()[Traits.kind(to.traits())]
                        * course.immunity().leak(to.id(), to.traits(), from.strain());
                // Strangers are each met once, so there the hazard is a chance already. Others pack the contacts
                // of their days apart into their days together, which must not saturate sooner for that.
                double together = world.visits().chance(today, place, from)
                        * world.visits().chance(today, place, to);
                double chance = place == Place.OUTINGS ? hazard : -StrictMath.expm1(-hazard * together) / together;
                if (setup.draws()
                        .happens(
                                chance,
                                Purpose.CONTACT,
                                Draws.pair(from.id(), to.id()),
                                Draws.pair(today.day(), place.ordinal()))) {
                    long illness = course.cohorts().illnessOf(to.id(), to.traits());
                    course.transmit(illness, from.strain(), from.id(), from.lagDays(), place);
                    to.fallIll(illness, from.strain(), today.day());
                    to.caughtFrom(from, place);
                    infected.add(to);
                }
            }
        }
        return infected;
    }

    /** The share of the place's contacts that falls to each other person in the room. */
    private double perOther(Room room, double outShare) {
        int others =
                Math.max(1, (room.place() == Place.OUTINGS ? world.present(room).size() : room.members().length) - 1);
        return room.place() == Place.HOME
                ? 1 / Math.sqrt(others)
                : (room.place() == Place.OUTINGS ? outShare : 1) / others;
    }
}
