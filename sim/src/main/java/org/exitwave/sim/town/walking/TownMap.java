package org.exitwave.sim.town.walking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.model.Places;
import org.exitwave.sim.town.people.Town;
import org.exitwave.sim.town.people.Traits;
import org.jspecify.annotations.Nullable;

/** Lays a town's rooms out in square blocks between streets: shops in the centre, then offices, then homes with schools and care homes among them. */
public final class TownMap {
    public static final double STREET_METRES = 5;

    private static final double WALL_METRES = 1;
    private static final double SMALLEST_BLOCK_METRES = 30;
    private static final double SQUARE_METRES_EACH = 2.4;
    private static final double HOME_METRES = 4;
    private static final double GOLDEN = 0.6180339887498949;

    private final List<Room> rooms = new ArrayList<>();
    private final List<Room> venues = new ArrayList<>();
    private final Room[] homes;
    private final @Nullable Room[] groups;
    private final double blockMetres;
    private final int blocksAcross;

    /** Up to a block's worth of rooms of one kind. A lower rank is nearer the centre. */
    private record Block(Place place, List<int[]> rooms, double rank) {}

    public TownMap(Setup setup) {
        Town town = setup.town();
        Places places = setup.model().places();
        homes = new Room[town.size()];
        groups = new Room[town.size()];
        blockMetres = Math.max(
                SMALLEST_BLOCK_METRES,
                Stream.of(Place.values())
                        .mapToDouble(place -> side(places, place) + WALL_METRES)
                        .max()
                        .orElseThrow());
        List<Block> blocks = new ArrayList<>();
        members(town, places).forEach((place, all) -> {
            int each = across(places, place) * across(places, place);
            for (int from = 0; from < all.size(); from += each) {
                double rank = place == Place.OUTINGS
                        ? 0
                        : place == Place.WORK ? 1 : 2 + (from / each + place.ordinal() + 0.5) * GOLDEN % 1;
                blocks.add(new Block(place, all.subList(from, Math.min(all.size(), from + each)), rank));
            }
        });
        blocks.sort(Comparator.comparingDouble(Block::rank));
        blocksAcross = (int) Math.ceil(Math.sqrt(blocks.size()));
        List<Integer> plots = IntStream.range(0, blocksAcross * blocksAcross)
                .boxed()
                .sorted(Comparator.comparingInt(this::fromCentre))
                .toList();
        for (int i = 0; i < blocks.size(); i++) {
            build(blocks.get(i), plots.get(i), places);
        }
        for (int person = 0; person < homes.length; person++) {
            homes[person] =
                    Traits.isResident(town.traits(person)) ? Objects.requireNonNull(groups[person]) : homes[person];
        }
    }

    private int fromCentre(int plot) {
        int x = 2 * (plot % blocksAcross) - blocksAcross + 1;
        int y = 2 * (plot / blocksAcross) - blocksAcross + 1;
        return x * x + y * y;
    }

    private static Map<Place, List<int[]>> members(Town town, Places places) {
        Map<Place, List<int[]>> rooms = new EnumMap<>(Place.class);
        BiConsumer<Place, int[]> add = (place, members) ->
                rooms.computeIfAbsent(place, absent -> new ArrayList<>()).add(members);
        for (int first = 0;
                first < town.size() && !Traits.isResident(town.traits(first));
                first = town.householdEnd(first)) {
            add.accept(
                    Place.HOME, IntStream.range(first, town.householdEnd(first)).toArray());
        }
        for (int first = 0; first < town.seats(); ) {
            int kind = Traits.kind(town.traits(town.member(first)));
            int end = first + town.groupSize(kind, first);
            add.accept(
                    Objects.requireNonNull(Traits.role(kind).place()),
                    IntStream.range(first, end).map(town::member).toArray());
            first = end;
        }
        for (int served = 0; served < town.size(); served += places.outings().size()) {
            add.accept(Place.OUTINGS, new int[0]);
        }
        // Families were housed first, and should not all live in one quarter.
        rooms.computeIfAbsent(Place.HOME, absent -> new ArrayList<>())
                .sort(Comparator.comparingDouble(members -> members[0] * GOLDEN % 1));
        return rooms;
    }

    static double side(Places places, Place place) {
        return place == Place.HOME
                ? HOME_METRES
                : Math.max(HOME_METRES, Math.sqrt(SQUARE_METRES_EACH * places.capacity(place)));
    }

    private int across(Places places, Place place) {
        return Math.max(1, (int) (blockMetres / (side(places, place) + WALL_METRES)));
    }

    private void build(Block block, int plot, Places places) {
        int across = across(places, block.place);
        double side = side(places, block.place);
        double pitch = blockMetres / across;
        int row = plot / blocksAcross;
        for (int i = 0; i < block.rooms.size(); i++) {
            int line = i / across;
            Room room = new Room(
                    rooms.size(),
                    block.place,
                    STREET_METRES + plot % blocksAcross * pitchMetres() + i % across * pitch + (pitch - side) / 2,
                    STREET_METRES + row * pitchMetres() + line * pitch + (pitch - side) / 2,
                    side,
                    block.rooms.get(i));
            rooms.add(room);
            if (block.place == Place.OUTINGS) {
                venues.add(room);
            }
            for (int member : room.members()) {
                (block.place == Place.HOME ? homes : groups)[member] = room;
            }
        }
    }

    /** From one street to the next. */
    public double pitchMetres() {
        return blockMetres + STREET_METRES;
    }

    public double sideMetres() {
        return blocksAcross * pitchMetres() + STREET_METRES;
    }

    /** The middle of the street nearest to a coordinate, along either axis. */
    double nearestStreet(double metres) {
        return Math.rint((metres - STREET_METRES / 2) / pitchMetres()) * pitchMetres() + STREET_METRES / 2;
    }

    public List<Room> rooms() {
        return Collections.unmodifiableList(rooms);
    }

    List<Room> venues() {
        return venues;
    }

    /** A resident's is the care home. */
    public Room home(int person) {
        return homes[person];
    }

    /** The person's class, team or care home. */
    public Optional<Room> group(int person) {
        return Optional.ofNullable(groups[person]);
    }
}
