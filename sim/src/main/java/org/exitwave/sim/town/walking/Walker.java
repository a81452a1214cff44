package org.exitwave.sim.town.walking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.random.Gaussian;
import org.exitwave.sim.state.Health;
import org.exitwave.sim.town.course.Case;
import org.exitwave.sim.town.people.Role;
import org.exitwave.sim.town.people.Traits;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.util.Double2D;

/**
 * One person of the walking town, who is on its schedule and, if it is watched, in its field. The bean getters are what MASON's inspector shows.
 * A subclass can override {@link #step}, or only {@link #wander} or {@link #keepDistance}; infection follows from where people stand.
 */
public class Walker implements Steppable {
    private static final long serialVersionUID = 1;

    /** A step's standard deviation along each axis, as a share of the room's side. */
    private static final double STRIDE = 0.25;

    /** The share of the way to a comfortable gap that someone moves in one step. More would overshoot in a crowd. */
    private static final double SHYNESS = 0.3;

    /** Earlier than any infection, of which some come before the first day. */
    static final int NEVER = Short.MIN_VALUE;

    private final transient WalkingTown world;
    private final int id;
    private final int traits;
    private transient Room room;
    private Double2D position;
    private Double2D setOutFrom;
    private int seat;
    private boolean meets;
    private boolean apart;
    private long infection;
    private int strain;
    private int infectedOn = NEVER;
    private int infector = -1;
    private @Nullable Place infectedAt;

    /** Starts the person of this number at home. */
    public Walker(WalkingTown world, int id) {
        this.world = world;
        this.id = id;
        traits = world.setup().town().traits(id);
        Room home = world.map().home(id);
        room = home;
        position = new Double2D(
                home.x() + home.side() * (Traits.seat(traits) + 1) / (Traits.others(traits) + 2),
                home.y() + home.side() / 2);
        setOutFrom = position;
    }

    /** Sets out for a room. Someone who {@code meets} nobody there is only passing the time at home. */
    void headFor(Room next, int nextSeat, boolean meeting) {
        setOutFrom = position;
        room = next;
        seat = nextSeat;
        meets = meeting;
        apart = false;
    }

    @Override
    public void step(SimState state) {
        int move = world.move();
        if (move < 0) {
            travel((move + WalkingTown.TRAVEL_TICKS + 1.0) / WalkingTown.TRAVEL_TICKS);
            return;
        }
        boolean wasApart = apart;
        apart = meets && world.keepsDistance(this);
        if (apart && !world.isWatched()) {
            // No dose passes meanwhile, and the walk starts afresh afterwards.
            return;
        }
        if (move == 0 || (wasApart && !apart)) {
            long bits = world.stepBits(id);
            moveTo(
                    room.x() + room.side() * (bits >>> 40) * 0x1p-24,
                    room.y() + room.side() * (bits & 0xffffff) * 0x1p-24);
        } else if (apart) {
            keepDistance();
        } else {
            wander();
        }
    }

    /** One step of a random walk about the room. */
    protected void wander() {
        int bits = (int) world.stepBits(id);
        double stride = STRIDE * room.side() * Gaussian.radius(bits);
        moveTo(
                reflected(position.x + stride * Gaussian.cosine(bits), room.x()),
                reflected(position.y + stride * Gaussian.sine(bits), room.y()));
    }

    /** Backs away from everyone within reach, and from a wall as from someone as far behind it. */
    protected void keepDistance() {
        double x = position.x + fromWalls(position.x - room.x());
        double y = position.y + fromWalls(position.y - room.y());
        for (Walker other : neighbours(Room.REACH_METRES)) {
            double metres = position.distance(other.position);
            double push = metres > 0 ? SHYNESS * (Room.REACH_METRES - metres) / metres : 0;
            x += push * (position.x - other.position.x);
            y += push * (position.y - other.position.y);
        }
        moveTo(reflected(x, room.x()), reflected(y, room.y()));
    }

    private double fromWalls(double inside) {
        return SHYNESS
                * (Math.max(0, Room.REACH_METRES - 2 * inside)
                        - Math.max(0, Room.REACH_METRES - 2 * (room.side() - inside)));
    }

    /** The others within this distance who are meeting in the same room. */
    public final List<Walker> neighbours(double metres) {
        List<Walker> near = new ArrayList<>();
        forEachNeighbour(metres, near::add);
        return near;
    }

    final void forEachNeighbour(double metres, Consumer<Walker> action) {
        List<?> candidates = world.about(this, metres);
        for (int i = 0; meets && i < candidates.size(); i++) {
            if (candidates.get(i) instanceof Walker other
                    && other.room.number() == room.number()
                    && other.meets
                    && other.id != id
                    && position.distanceSq(other.position) <= metres * metres) {
                action.accept(other);
            }
        }
    }

    /** Walls turn a walker back, which keeps everyone spread evenly over the room. */
    private double reflected(double metres, double wall) {
        double inside = Math.abs(metres - wall);
        return wall + Math.abs(Math.min(inside, 2 * room.side() - inside));
    }

    /** Out to the nearest street, along two streets, and in again. */
    private void travel(double progress) {
        if (room.holds(setOutFrom.x, setOutFrom.y)) {
            return;
        }
        double toX = room.x() + room.side() / 2;
        double toY = room.y() + room.side() / 2;
        double streetY = world.map().nearestStreet(setOutFrom.y) + id % 7 * 0.5 - 1.5;
        double streetX = world.map().nearestStreet(toX) + id % 5 * 0.75 - 1.5;
        double[] legs = {streetY - setOutFrom.y, streetX - setOutFrom.x, toY - streetY, toX - streetX};
        double left = progress * (Math.abs(legs[0]) + Math.abs(legs[1]) + Math.abs(legs[2]) + Math.abs(legs[3]));
        for (int leg = 0; leg < legs.length; leg++) {
            double walked = Math.max(0, Math.min(left, Math.abs(legs[leg])));
            left -= walked;
            legs[leg] = Math.copySign(walked, legs[leg]);
        }
        moveTo(setOutFrom.x + legs[1] + legs[3], setOutFrom.y + legs[0] + legs[2]);
    }

    /** Goes to a point of the map, in metres. */
    protected final void moveTo(double x, double y) {
        position = new Double2D(x, y);
        world.noteMove(this);
    }

    void fallIll(long illness, int ofStrain, int day) {
        strain = ofStrain;
        infection = illness;
        infectedOn = day;
    }

    void caughtFrom(Walker source, Place place) {
        infector = source.id;
        infectedAt = place;
    }

    /** Days since infection while the illness lasts, and otherwise -1. */
    int lagDays() {
        int lag = world.day() - infectedOn;
        return lag >= 0 && lag < world.setup().model().disease().recoveredFrom(Case.incubationDays(infection))
                ? lag
                : -1;
    }

    /** The share of a usual case's contacts that this person makes today. */
    double strength() {

        return lagDays() < 1
                ? 0
                : world.setup().contagiousness(infection)
                        * world.setup().illnesses().shares(lagDays())[Case.course(infection)]
                        * world.strains().spread(strain);
    }

    public final int id() {
        return id;
    }

    int traits() {
        return traits;
    }

    int seat() {
        return seat;
    }

    boolean meets() {
        return meets;
    }

    /** The room that the person is in, or on the way to. */
    public final Room room() {
        return room;
    }

    public final Double2D position() {
        return position;
    }

    public int getAge() {
        return Traits.ageYears(traits);
    }

    public Role getRole() {
        return Traits.role(traits);
    }

    public Health getState() {
        if (lagDays() < 0) {
            return world.isSusceptible(id) ? Health.SUSCEPTIBLE : Health.IMMUNE;
        }
        return lagDays() < world.setup().model().disease().contagiousFrom(Case.incubationDays(infection))
                ? Health.LATENT
                : Health.CONTAGIOUS;
    }

    /** Whether the person stays in today: by choice, or after a test, tracing or quarantine. */
    public boolean isConfined() {
        return world.today()
                .filter(today -> today.isKeptFrom(Place.OUTINGS, id, traits)
                        || (lagDays() > 0 && today.confinesItself(infection, lagDays())))
                .isPresent();
    }

    /** Whether the person is keeping away from the others just now, and so neither gives nor takes a dose. */
    public boolean isDistancing() {
        return apart;
    }

    /** Those within the reach of infection. */
    public List<Walker> getNeighbours() {
        return neighbours(Room.REACH_METRES);
    }

    /** The simulated day of the last infection; -1 if there was none. */
    public int getInfectedOnDay() {
        return infectedOn == NEVER ? -1 : infectedOn;
    }

    /** The number of the strain of the last infection, from 0 for the original. */
    public int strain() {
        return strain;
    }

    /** That strain's name; empty if the person is not ill. */
    public String getStrain() {
        return lagDays() < 0 ? "" : world.strains().name(strain);
    }

    /** The doses that have taken effect. */
    public int getDoses() {
        return world.immunity().map(immunity -> immunity.doses(id, traits)).orElse(0);
    }

    /** Protection against infection with the newest strain to have arrived, from 0 to 1. */
    public double getProtection() {
        return world.immunity()
                .map(immunity -> 1.0 - immunity.susceptible(id) * immunity.leak(id, traits, world.newestStrain()))
                .orElse(0.0);
    }

    /** The number of the person who gave it; -1 if it came from outside. */
    public int getInfector() {
        return infector;
    }

    public Optional<Place> infectedAt() {
        return Optional.ofNullable(infectedAt);
    }

    @Override
    public String toString() {
        return "Person " + id;
    }
}
