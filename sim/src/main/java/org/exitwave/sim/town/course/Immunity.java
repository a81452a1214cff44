package org.exitwave.sim.town.course;

import java.util.Optional;
import org.exitwave.sim.policy.CombinedPlan;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.rules.Waning;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Slot;
import org.exitwave.sim.state.Store;
import org.exitwave.sim.town.model.Protection;
import org.exitwave.sim.town.model.TownModel;
import org.jspecify.annotations.Nullable;

/**
 * Who can be infected, and how well the others are protected. One bit a person shuts out the ill, the immune and the dead. Only a
 * town in which people can be infected again pays for more.
 */
public final class Immunity {
    private static final Slot<long[]> PROTECTED = Slot.ofLongs("protected");

    /** Four bits count a person's infections. Twelve hold one more than the day on which their protection from illness begins. */
    private static final Slot<short[]> HISTORY = Slot.ofShorts("history");

    private static final int DAY_BITS = 12;
    private static final int DAY_MASK = (1 << DAY_BITS) - 1;
    private static final int DEAD = DAY_MASK;
    private static final int MOST_EPISODES = 15;

    /** Those who become susceptible again on each day, as a linked list of person + 1. */
    private static final Slot<int[]> FIRST_DUE = Slot.ofInts("firstDue");

    private static final Slot<int[]> NEXT_DUE = Slot.ofInts("nextDue");

    private final Setup setup;
    private final Ledger ledger;
    private final @Nullable Double meanDays;
    private final @Nullable Waned waned;
    private final @Nullable Rollout rollout;
    private final boolean illnessLeaks;
    private final int daysWithoutReinfection;
    private final long deathKey;
    private final long rankKey;
    private final long[] protectedBits;
    private final short[] history;
    private final int[] firstDue;
    private final int[] nextDue;
    private int today;
    private int calendarDay;

    Immunity(Setup setup, CombinedPlan plan, Store store, Ledger ledger) {
        this.setup = setup;
        this.ledger = ledger;
        TownModel model = setup.model();
        Protection protection = model.protection();
        int size = setup.town().size();
        meanDays = model.disease().immunityDays();
        waned = protection == null ? null : new Waned(model, protection, new Strains(plan.strains()));
        rollout = protection == null || protection.dose1() == null ? null : Rollout.of(setup, protection, plan);
        rankKey = setup.draws().key(Purpose.VACCINE_ORDER, -1);
        illnessLeaks = protection != null && protection.illness() != null;
        daysWithoutReinfection = protection == null ? 0 : protection.daysWithoutReinfection();
        deathKey = setup.draws().key(Purpose.DEATH, 0);
        protectedBits = store.get(PROTECTED, (size + 63) / 64);
        history = store.get(HISTORY, allowsReinfection() ? size : 0);
        firstDue = store.get(FIRST_DUE, meanDays != null ? model.days() : 0);
        nextDue = store.get(NEXT_DUE, meanDays != null ? size : 0);
    }

    boolean allowsReinfection() {
        return meanDays != null || illnessLeaks;
    }

    /** Whether a contact with a susceptible person can still fail. */
    public boolean isLeaky() {
        return waned != null;
    }

    /** Whether the recovered come back partly protected, once {@link #daysWithoutReinfection} are over. */
    boolean illnessLeaks() {
        return illnessLeaks;
    }

    int daysWithoutReinfection() {
        return daysWithoutReinfection;
    }

    /** 1 if the person can be infected and otherwise 0, for loops that must not branch. */
    public int susceptible(int person) {
        return (int) (~protectedBits[person >>> 6] >>> person) & 1;
    }

    /** The chance that a contact infects a susceptible person today, against that with no protection. */
    public float leak(int person, int traits, int strain) {
        return leak(person, traits, strain, illnessSlot(person));
    }

    /** The same for a caller that has read many people's {@link #illnessSlot} first, so that those reads from memory overlap. */
    public float leak(int person, int traits, int strain, int illnessSlot) {
        return waned == null
                ? 1
                : waned.infection[strain][doseSlot(person, traits)] * waned.infection[strain][illnessSlot];
    }

    /** The doses that have taken effect by today. */
    public int doses(int person, int traits) {
        return waned == null ? 0 : doseSlot(person, traits) / waned.span;
    }

    /** Whether the person has been infected, before the start or since. Without leaky protection, those whom a dose made immune count too. */
    public boolean hasBeenIll(int person) {
        return susceptible(person) == 0 || (history.length > 0 && history[person] != 0);
    }

    Optional<Waned> waned() {
        return Optional.ofNullable(waned);
    }

    Optional<Rollout> rollout() {
        return Optional.ofNullable(rollout);
    }

    int doseSlot(int person, int traits) {
        return rollout == null || waned == null ? 0 : rollout.latest(rankKey, person, traits, calendarDay, waned.span);
    }

    /** Where the person's protection from past illness is looked up today; 0 if they have none. */
    public int illnessSlot(int person) {
        if (!illnessLeaks || waned == null) {
            return 0;
        }
        int since = history[person] & DAY_MASK;
        return (Waned.ILLNESS * waned.span + Math.max(0, today + 1 - since)) & (-since >> 31);
    }

    /** Infections in this run; always 0 where immunity lasts, since nobody then has a second. */
    int episodes(int person) {
        return history.length == 0 ? 0 : (char) history[person] >>> DAY_BITS;
    }

    boolean wasIllBefore(int person) {
        return history.length > 0 && history[person] != 0;
    }

    void protect(int person) {
        protectedBits[person >>> 6] |= 1L << person;
    }

    /** Undoes {@link #protect}, unless the person has died. */
    void release(int person) {
        if (history.length == 0 || (history[person] & DAY_MASK) != DEAD) {
            protectedBits[person >>> 6] &= ~(1L << person);
        }
    }

    /** Starts a person as recovered. */
    void recover(int person) {
        ledger.add(Series.SUSCEPTIBLE, 0, -1);
        if (allowsReinfection()) {
            history[person] = 1;
        }
        if (!illnessLeaks) {
            protect(person);
            waneFrom(person, 0);
        }
    }

    /** Notes an illness where there can be another. Deaths are booked as expectations, but one is also drawn, since the dead are not infected again. */
    void noteIllness(long infection, int day, double deathRisk) {
        int person = Case.person(infection);
        boolean dies = (Draws.bits(deathKey, Draws.pair(day, person)) >>> 11) * 0x1p-53 < deathRisk;
        int protectedFrom = Math.max(1, Math.min(DEAD - 1, day + daysWithoutReinfection + 1));
        history[person] = (short) ((episodes(person) % MOST_EPISODES + 1) << DAY_BITS | (dies ? DEAD : protectedFrom));
        if (!dies && meanDays != null) {
            waneFrom(person, day + setup.model().disease().recoveredFrom(Case.incubationDays(infection)));
        }
    }

    void waneFrom(int person, int day) {
        int due = Waning.susceptibleAgainOn(setup.draws(), meanDays, person, day);
        if (due < firstDue.length) {
            nextDue[person] = firstDue[due];
            firstDue[due] = person + 1;
            ledger.add(Series.SUSCEPTIBLE, due, 1);
        }
    }

    /** Doses follow the calendar, which may have been stopped. */
    void openDay(int day, int daysIntoCalendar) {
        today = day;
        calendarDay = daysIntoCalendar;
        for (int link = meanDays != null ? firstDue[day] : 0; link > 0; link = nextDue[link - 1]) {
            release(link - 1);
        }
    }
}
