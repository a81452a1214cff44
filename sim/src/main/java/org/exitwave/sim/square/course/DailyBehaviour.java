package org.exitwave.sim.square.course;

import java.util.List;
import org.exitwave.sim.policy.Restrictions;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.jspecify.annotations.Nullable;

/** What each person does on one day under that day's policy. */
public final class DailyBehaviour {
    private final Square square;
    private final Draws draws;
    private final People people;
    private final int day;
    private final List<Restrictions> byAge;
    private final @Nullable Restrictions forAll;
    private final int symptomDelayDays;
    private final int rounds;

    DailyBehaviour(Square square, People people, int day, List<Restrictions> byAge) {
        this.square = square;
        this.draws = square.draws();
        this.people = people;
        this.day = day;
        this.byAge = byAge;
        this.forAll = byAge.size() == 1 ? byAge.get(0) : null;
        this.symptomDelayDays = square.model().disease().symptomDelayDays();
        double most = 0;
        for (Restrictions policy : byAge) {
            most = Math.max(most, policy.moves());
        }
        this.rounds = (int) Math.ceil(most);
    }

    public int day() {
        return day;
    }

    /** The most moves that anyone makes today. */
    public int rounds() {
        return rounds;
    }

    public Restrictions policyAtAge(int ageYears) {
        return forAll != null ? forAll : byAge.get(ageYears);
    }

    public Restrictions policyOf(int person) {
        return forAll != null ? forAll : byAge.get(square.ageYears(person));
    }

    public boolean hasSymptoms(int person) {
        return people.isContagious(person, day)
                && day >= people.contagiousFrom(person) + symptomDelayDays
                && !people.has(person, People.NO_SYMPTOMS);
    }

    /** Isolated or quarantined: meets nobody but housemates. */
    public boolean isApart(int person) {
        return people.isApart(person, day)
                || (draws.happens(policyOf(person).isolation(), Purpose.ISOLATION, person, 0) && hasSymptoms(person));
    }

    /** Confined or apart. The confined still infect those who pass their home. */
    public boolean staysHome(int person) {
        return isApart(person)
                || (hasSymptoms(person)
                        && draws.happens(policyOf(person).confinement(), Purpose.COMPLIANCE, person, 0));
    }

    /** The moves that a living person makes today. */
    public int moves(int person) {
        return staysHome(person) ? 0 : movesAllowed(person);
    }

    /** Whether a susceptible person makes this move. People are exposed after their own moves only. */
    boolean makesMove(int susceptible, int move) {
        return !people.isApart(susceptible, day) && move < movesAllowed(susceptible);
    }

    private int movesAllowed(int person) {
        double moves = policyOf(person).moves();
        int whole = (int) moves;
        return whole + (draws.happens(moves - whole, Purpose.EXTRA_MOVE, person, day) ? 1 : 0);
    }

    /** It takes one to keep a distance, so the more careful of the two sets the chance. */
    boolean keepsDistance(int target, int source, int move) {
        double chance = Math.max(policyOf(target).distancing(), policyOf(source).distancing());
        return draws.happens(chance, Purpose.DISTANCING, Draws.pair(target, source), Draws.pair(day, move));
    }
}
