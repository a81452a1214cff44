package org.exitwave.sim.policy;

import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.PublicApi;
import org.exitwave.sim.input.Setting;

/** How people behave on one day: the paper's {M, SD, C}, and isolation. */
@PublicApi
public record Restrictions(
        @Key(
                help = "M, moves a day. 7.4 is seven moves, and an eighth for 40% of people.",
                or = "18",
                min = 0,
                max = Restrictions.MOST_MOVES)
        double moves,

        @Key(help = "SD, the share of encounters in which people keep their distance.", or = "10%", share = true)
        double distancing,

        @Key(help = "C, the share of people with symptoms who stay at home.", or = "90%", share = true)
        double confinement,

        @Key(help = "The share of people with symptoms who meet nobody outside their home.", or = "0", share = true)
        double isolation)
        implements Setting<Restrictions> {

    static final int MOST_MOVES = 250;
    static final int MOST_ATTENDANCE = 3;

    public Restrictions {
        Check.between("moves", moves, 0, MOST_MOVES);
    }

    /** The same behaviour with another number of moves. */
    public Restrictions withMoves(double newMoves) {
        return new Restrictions(newMoves, distancing, confinement, isolation);
    }

    /** The same behaviour with another share of encounters kept at a distance. */
    public Restrictions withDistancing(double share) {
        Check.share("distancing", share);
        return new Restrictions(moves, share, confinement, isolation);
    }

    /** In the town, the share of the usual visits to a place. It takes the part of the square's moves. */
    public double attendance() {
        return moves;
    }

    /** The same behaviour with another share of the usual visits. */
    public Restrictions withAttendance(double share) {
        Check.between("attendance", share, 0, MOST_ATTENDANCE);
        return withMoves(share);
    }

    /** M (1 - SD), to which the chance of infection is nearly proportional. */
    public double closeMoves() {
        return moves * (1 - distancing);
    }

    Restrictions strictest(Restrictions other) {
        return new Restrictions(
                Math.min(moves, other.moves),
                Math.max(distancing, other.distancing),
                Math.max(confinement, other.confinement),
                Math.max(isolation, other.isolation));
    }
}
