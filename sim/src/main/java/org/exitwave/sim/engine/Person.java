package org.exitwave.sim.engine;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exitwave.sim.model.Demography;
import org.exitwave.sim.random.Gaussian;
import org.exitwave.sim.rules.Transmission;
import org.exitwave.sim.rules.World;
import org.exitwave.sim.space.Geometry;
import org.exitwave.sim.state.Encounters;
import org.exitwave.sim.state.Health;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.util.Bag;
import sim.util.Double2D;

/** One agent of the {@code agents} engine. Its bean getters are what MASON's inspector shows. */
public final class Person implements Steppable {
    private static final long serialVersionUID = 1;

    private final AgentMixing town;
    private final World world;
    private final int id;
    private final Encounters log;
    private int x;
    private int y;
    private int movesToday;
    private int movesMade;
    private long dose;

    Person(AgentMixing town, World world, int id, Encounters log) {
        this.town = town;
        this.world = world;
        this.id = id;
        this.log = log;
    }

    void wakeAtHome() {
        movesToday = getState() == Health.DEAD ? 0 : town.today().moves(id);
        movesMade = 0;
        dose = 0;
        goTo(world.town().homeX(id), world.town().homeY(id));
    }

    @Override
    public void step(SimState state) {
        if (movesMade < movesToday) {
            int hash = Gaussian.stepHash(id, world.draws().moveKey(town.today().day(), movesMade++));
            goTo(world.geometry().stepX(x, hash), world.geometry().stepY(y, hash));
        }
    }

    private void goTo(int newX, int newY) {
        x = newX;
        y = newY;
        town.field().setObjectLocation(this, inMetres(x, y));
    }

    /** If contagious and not isolated, gives a dose to each susceptible person nearby. */
    void exposeNeighbours(int move, Bag near) {
        if (getState() != Health.CONTAGIOUS || town.today().isApart(id)) {
            return;
        }
        // The field works in floating point, so it is asked for a little more and the integers decide.
        town.field()
                .getNeighborsWithinDistance(
                        inMetres(x, y), 1.001 * world.model().exposure().radius(), false, false, near);
        for (Object neighbour : near) {
            Person other = (Person) neighbour;
            long squared = Geometry.distanceSquared(x, y, other.x, other.y);
            if (Geometry.withinRadius(squared) && other.getState() == Health.SUSCEPTIBLE) {
                other.dose += town.course().transmission().meet(town.today(), move, other.id, id, squared, other.log);
            }
        }
    }

    private Double2D inMetres(int atX, int atY) {
        return new Double2D(world.geometry().metres(atX), world.geometry().metres(atY));
    }

    /** Where the person has been today, in metres, starting from home. */
    public List<Double2D> trail() {
        int[] trail = world.trail(id, town.today().day(), movesMade);
        return IntStream.rangeClosed(0, movesMade)
                .mapToObj(i -> inMetres(trail[2 * i], trail[2 * i + 1]))
                .toList();
    }

    public int getAge() {
        return world.ageYears(id);
    }

    public String getSex() {
        return Demography.isMale(world.group(id)) ? "male" : "female";
    }

    public Health getState() {
        return town.course().people().health(id, town.today().day());
    }

    public boolean isConfined() {
        return town.today().staysHome(id);
    }

    public double getSusceptibility() {
        return world.susceptibility(id);
    }

    /** Today's dose so far, in encounters at one metre. */
    public double getDose() {
        return dose / (double) Transmission.UNIT_DOSE;
    }

    public String getTrail() {
        return trail().stream()
                .map(at -> "(" + Math.round(at.x) + ", " + Math.round(at.y) + ")")
                .collect(Collectors.joining(" "));
    }

    @Override
    public String toString() {
        return "Person " + id;
    }
}
