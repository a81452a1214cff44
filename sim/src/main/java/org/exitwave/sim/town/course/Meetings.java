package org.exitwave.sim.town.course;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.sim.policy.AgeRange;
import org.exitwave.sim.policy.CombinedPlan;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.policy.Testing;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.state.Isolation;
import org.exitwave.sim.state.Slot;
import org.exitwave.sim.state.Store;
import org.exitwave.sim.town.people.Town;
import org.exitwave.sim.town.people.Traits;
import org.jspecify.annotations.Nullable;

/** Whom a tracer can name: those whom a case met in its last days, under the rules of those days. */
final class Meetings {
    private static final Slot<int[]> HABITS = Slot.ofInts("habits");
    private static final List<Place> GROUPS = List.of(Place.SCHOOL, Place.WORK, Place.CARE);
    /** The longest that someone whom screening finds is taken to have had symptoms. */
    private static final int SCREENED_ILL_DAYS = 14;

    private static final int YEARS = AgeRange.OLDEST + 1;
    private static final int ISOLATION = 2 * GROUPS.size();
    private static final int CONFINEMENT = ISOLATION + 1;

    private final Setup setup;
    private final Store store;
    private final Isolation isolation;
    private final Cohorts cohorts;
    private final int[][] habitsByDay;
    private final int longestTestDelayDays;
    private final int keptDays;
    private int onsetsKnownOn = -1;

    /** Pairs of a person and how many days before the result their symptoms began, in order. */
    private long[] onsets = new long[0];

    private LongStream.@Nullable Builder infections;

    Meetings(Setup setup, CombinedPlan plan, Store store, Isolation isolation, Cohorts cohorts) {
        longestTestDelayDays = plan.testing().all().stream()
                .mapToInt(Testing::delayDays)
                .reduce(plan.mitigations().isolateAnyone() ? SCREENED_ILL_DAYS : 0, Math::max);
        keptDays = plan.tracedDays();
        habitsByDay = new int[setup.model().days()][];
        this.setup = setup;
        this.store = store;
        this.isolation = isolation;
        this.cohorts = cohorts;
    }

    /** Notes the day's rules by age, as the bits of floats, and forgets those that no tracer can ask for. */
    void openDay(TownDay today) {
        int[] habits = new int[(CONFINEMENT + 1) * YEARS];
        for (int group = 0; group < GROUPS.size(); group++) {
            Rhythm rhythm = today.at(GROUPS.get(group));
            note(habits, 2 * group, rhythm::attendance);
            note(habits, 2 * group + 1, rhythm::relativeAttendance);
        }
        Rhythm outings = today.at(Place.OUTINGS);
        note(habits, ISOLATION, age -> outings.policy(age).isolation());
        note(habits, CONFINEMENT, age -> outings.policy(age).confinement());
        store.seal(HABITS.of(today.day()), habits);
        store.remove(HABITS.of(today.day() - keptDays));
        Arrays.fill(habitsByDay, null);
        infections = LongStream.builder();
    }

    private static void note(int[] habits, int row, IntToDoubleFunction byAge) {
        for (int age = 0; age < YEARS; age++) {
            habits[row * YEARS + age] = Float.floatToIntBits((float) byAge.applyAsDouble(age));
        }
    }

    boolean areNoted() {
        return infections != null;
    }

    /** An infection proves a meeting. Classmates and colleagues can each name the other; a stranger is named only by chance. */
    void noteInfection(int source, int target, Place place) {
        if (infections == null || place == Place.HOME) {
            return;
        }
        if (place != Place.OUTINGS) {
            infections.add(Draws.pair(source, target)).add(Draws.pair(target, source));
        } else if (setup.draws()
                .happens(setup.model().places().outings().traceable(), Purpose.TRACEABLE, source, target)) {
            infections.add(Draws.pair(source, target));
        }
    }

    long[] provenToday() {
        return Objects.requireNonNull(infections).build().toArray();
    }

    /** Gives each member of the case's group with the chance that the two met on at least one of the days. */
    void groupContacts(int person, int fromDay, int untilDay, IntConsumer contacts) {
        Town town = setup.town();
        int traits = town.traits(person);
        Place place = Traits.role(traits).place();
        if (place == null) {
            return;
        }
        int row = 2 * GROUPS.indexOf(place);
        int onsetDay = Traits.isResident(traits) ? untilDay : onsetDay(person, untilDay);
        int first = town.groupFirst(person);
        double[] neverMet = new double[town.groupSize(Traits.kind(traits), first)];
        Arrays.fill(neverMet, 1);
        for (int day = fromDay; day < untilDay; day++) {
            if (!stayedAway(person, traits, day, onsetDay)) {
                meet(neverMet, first, day, row, traits);
            }
        }
        for (int i = 0; i < neverMet.length; i++) {
            int member = town.member(first + i);
            if (member != person && setup.draws().happens(1 - neverMet[i], Purpose.TRACEABLE, person, member)) {
                contacts.accept(member);
            }
        }
    }

    /** Lowers the chance that a case never met each member of its group, by a day on which it was there. */
    private void meet(double[] neverMet, int firstSeat, int day, int row, int traits) {
        int[] habits = habitsOn(day);
        for (int i = 0; i < neverMet.length; i++) {
            int member = setup.town().member(firstSeat + i);
            int theirs = setup.town().traits(member);
            double share = habit(habits, row, traits) * habit(habits, row + 1, theirs);
            neverMet[i] *= isolation.wasApart(member, day) && !Traits.isResident(theirs) ? 1 : Math.max(0, 1 - share);
        }
    }

    private boolean stayedAway(int person, int traits, int day, int onsetDay) {
        if (Traits.isResident(traits)) {
            return false;
        }
        int[] habits = habitsOn(day);
        return isolation.wasApart(person, day)
                || TownDay.staysHome(
                        setup.draws(),
                        person,
                        day - onsetDay,
                        habit(habits, ISOLATION, traits),
                        habit(habits, CONFINEMENT, traits));
    }

    /** The day of the person's latest onset, if it was shortly before a result; otherwise the day of the result. */
    private int onsetDay(int person, int resultDay) {
        if (onsetsKnownOn != resultDay) {
            onsetsKnownOn = resultDay;
            onsets = onsetsBefore(resultDay);
        }
        int found = Arrays.binarySearch(onsets, Draws.pair(person, 0));
        int latest = found >= 0 ? found : -found - 1;
        return latest < onsets.length && onsets[latest] >>> 32 == person ? resultDay - (int) onsets[latest] : resultDay;
    }

    private long[] onsetsBefore(int resultDay) {
        return IntStream.rangeClosed(0, longestTestDelayDays)
                .boxed()
                .flatMapToLong(
                        back -> cohorts.firstSymptomsOn(resultDay - back).mapToLong(ill -> Draws.pair(ill, back)))
                .sorted()
                .toArray();
    }

    private int[] habitsOn(int day) {
        if (habitsByDay[day] == null) {
            habitsByDay[day] = store.find(HABITS.of(day)).orElseGet(() -> new int[(CONFINEMENT + 1) * YEARS]);
        }
        return habitsByDay[day];
    }

    private static double habit(int[] habits, int row, int traits) {
        return Float.intBitsToFloat(habits[row * YEARS + Traits.ageYears(traits)]);
    }
}
