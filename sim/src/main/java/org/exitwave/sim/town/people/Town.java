package org.exitwave.sim.town.people;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.policy.AgeRange;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.random.Draws;
import org.exitwave.sim.town.model.Places;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.model.Townsfolk;
import org.jspecify.annotations.Nullable;

/**
 * The people of a town, which never change. Classes, teams and care homes are runs of seats in one array, each full but
 * for the last of its kind. It takes nine bytes a person.
 */
public final class Town {
    private static final int YEARS = AgeRange.OLDEST + 1;
    private static final int WORKERS = YEARS;
    private static final int RESIDENTS = YEARS + 1;
    private static final int GROUPS_A_TASK = 4096;

    /** The town last built. A fit runs thousands of epidemics in one town, and Spark sends only its keys. */
    private static SoftReference<@Nullable Town> latest = new SoftReference<>(null);

    private final List<Object> plans;
    private final char[] traits;
    private final int[] members;
    private final int[] groupFirst;
    private final int[] groupSize = new int[Traits.KINDS];
    private final int[] seatsEnd = new int[Traits.KINDS];
    private final int[] headCount = new int[Traits.KINDS];
    private final int[] kinds;

    public static Town of(TownModel model, int replicate) {
        return of(model, replicate, new Workers(1));
    }

    public static synchronized Town of(TownModel model, int replicate, Workers workers) {
        Townsfolk population = model.population();
        int variant = population.perReplicate() ? replicate : 0;
        List<Object> plans = List.of(
                population.size(),
                population.seed(),
                variant,
                population.ages(),
                model.places().structure());
        Town town = latest.get();
        if (town == null || !town.plans.equals(plans)) {
            UniformRandomProvider key = Draws.stream(population.seed(), -1L - variant);
            UniformRandomProvider random =
                    RandomSource.XO_RO_SHI_RO_128_PP.create(new long[] {key.nextLong(), key.nextLong()});
            town = new Town(plans, model, random, workers);
            latest = new SoftReference<>(town);
        }
        return town;
    }

    private Town(List<Object> plans, TownModel model, UniformRandomProvider random, Workers workers) {
        this.plans = plans;
        Places places = model.places();
        traits = Housing.house(model.population(), places, random);
        countHeads();
        int[] poolOfKind = IntStream.range(0, Traits.kindOf(YEARS, Role.RESIDENT))
                .map(Town::pool)
                .toArray();
        int[] firstSeat = firstSeats(poolOfKind);
        members = Seating.seat(traits, poolOfKind, firstSeat, random, workers);
        groupFirst = new int[traits.length];
        for (int age = 0; age < YEARS; age++) {
            group(firstSeat[age], firstSeat[age + 1], places.capacity(Place.SCHOOL), workers);
        }
        int careFirst = staffCareHomes(places.care(), firstSeat[WORKERS], firstSeat[RESIDENTS]);
        group(firstSeat[WORKERS], careFirst, places.capacity(Place.WORK), workers);
        group(careFirst, members.length, places.capacity(Place.CARE), workers);
        kinds = IntStream.range(0, Traits.KINDS)
                .filter(kind -> headCount[kind] > 0)
                .toArray();
        for (int kind : kinds) {
            Place place = Traits.role(kind).place();
            groupSize[kind] = place == null ? 0 : places.capacity(place);
            seatsEnd[kind] = place == Place.SCHOOL
                    ? firstSeat[Traits.ageYears(kind) + 1]
                    : place == Place.WORK ? careFirst : members.length;
        }
    }

    /** Each year of pupils is a pool, and so are the workers and the residents; -1 for the rest. */
    private static int pool(int traits) {
        return switch (Traits.role(traits)) {
            case PUPIL -> Traits.ageYears(traits);
            case WORKER, CARER -> WORKERS;
            case RESIDENT -> RESIDENTS;
            case NONE -> -1;
        };
    }

    private void countHeads() {
        for (char person : traits) {
            headCount[Traits.kind(person)]++;
        }
    }

    /** Where each pool begins, and last the number of seats. */
    private int[] firstSeats(int[] poolOfKind) {
        int[] firstSeat = new int[RESIDENTS + 2];
        for (int kind = 0; kind < poolOfKind.length; kind++) {
            if (headCount[kind] > 0 && poolOfKind[kind] >= 0) {
                firstSeat[poolOfKind[kind] + 1] += headCount[kind];
            }
        }
        Arrays.parallelPrefix(firstSeat, Integer::sum);
        return firstSeat;
    }

    /** Makes carers of the last workers, deals them and the residents into homes, and returns the first seat of those. */
    private int staffCareHomes(Places.Care care, int workersFirst, int residentsFirst) {
        int residents = members.length - residentsFirst;
        int staff = residents / care.size() * care.staffFor(care.size()) + care.staffFor(residents % care.size());
        Check.that(
                staff <= residentsFirst - workersFirst,
                "places.care.staff",
                "the care homes need " + staff + " workers, but only " + (residentsFirst - workersFirst)
                        + " people work; lower it, or places.care.residents");
        int first = residentsFirst - staff;
        int[] waiting = Arrays.copyOfRange(members, first, members.length);
        int seat = first;
        int carer = 0;
        for (int resident = 0; resident < residents; resident += care.size()) {
            int count = Math.min(care.size(), residents - resident);
            System.arraycopy(waiting, staff + resident, members, seat, count);
            seat += count;
            for (int i = 0; i < care.staffFor(count); i++) {
                headCount[Traits.kind(traits[waiting[carer]])]--;
                traits[waiting[carer]] = Traits.withRole(traits[waiting[carer]], Role.CARER);
                headCount[Traits.kind(traits[waiting[carer]])]++;
                members[seat++] = waiting[carer++];
            }
        }
        return first;
    }

    private void group(int fromSeat, int toSeat, int size, Workers workers) {
        long stretch = (long) GROUPS_A_TASK * size;
        workers.forEach((int) ((toSeat - fromSeat + stretch - 1) / stretch), (task, worker) -> {
            int end = (int) Math.min(toSeat, fromSeat + (task + 1) * stretch);
            for (int first = (int) (fromSeat + task * stretch); first < end; first += size) {
                for (int seat = first; seat < Math.min(end, first + size); seat++) {
                    groupFirst[members[seat]] = first;
                }
            }
        });
    }

    public int size() {
        return traits.length;
    }

    /** See {@link Traits}. */
    public int traits(int person) {
        return traits[person];
    }

    /** The kinds of people that the town has. The array is shared, and must not be changed. */
    public int[] kinds() {
        return kinds;
    }

    public int headCount(int kind) {
        return headCount[kind];
    }

    public int householdFirst(int person) {
        return person - Traits.seat(traits[person]);
    }

    public int householdEnd(int person) {
        return householdFirst(person) + Traits.others(traits[person]) + 1;
    }

    /** The first seat of the person's class, team or care home. */
    public int groupFirst(int person) {
        return groupFirst[person];
    }

    /** The number of seats in the group from {@code first} of a person of this kind; 0 if they have none. */
    public int groupSize(int kind, int first) {
        return Math.min(groupSize[kind], seatsEnd[kind] - first);
    }

    public int member(int seat) {
        return members[seat];
    }

    public int seats() {
        return members.length;
    }
}
