package org.exitwave.sim.town.people;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.policy.AgeRange;
import org.exitwave.sim.town.model.AgeShare;
import org.exitwave.sim.town.model.Places;
import org.exitwave.sim.town.model.Townsfolk;

/** Puts people into households, whose members get consecutive numbers, and gives each a role. Residents come last. */
final class Housing {
    private static final int PARENT_SPREAD_YEARS = 6;
    private static final int SIBLING_SPREAD_YEARS = 4;
    private static final int PEER_SPREAD_YEARS = 3;

    private static final Role[] OUT_OR_IN_WORK = {Role.NONE, Role.WORKER};

    private final Places places;
    private final boolean[] isPupil = new boolean[AgeRange.OLDEST + 1];
    private final UniformRandomProvider random;
    private final double[] employment;
    private final char[] traits;
    private final int[] ages = new int[Places.LARGEST_HOUSEHOLD];
    private int housed;

    private Housing(int size, Places places, UniformRandomProvider random) {
        this.places = places;
        this.random = random;
        employment = AgeShare.byYear(places.work().employment());
        traits = new char[size];
        for (int age = 0; age < isPupil.length; age++) {
            isPupil[age] = places.school().ages().contains(age);
        }
    }

    /** Everyone's {@link Traits}. Carers are still among the workers. */
    static char[] house(Townsfolk population, Places places, UniformRandomProvider random) {
        Housing housing = new Housing(population.size(), places, random);
        int[] counts = population.byYearOfAge();
        double[] inCare = AgeShare.byYear(places.care().residents());
        int free = population.size();
        double due = 0.5;
        for (int age = 0; age < counts.length; age++) {
            for (due += counts[age] * inCare[age]; due >= 1; due--) {
                housing.traits[--free] = Traits.of(age, Role.RESIDENT, 0, 0);
                counts[age]--;
            }
        }
        Places.Home home = places.home();
        housing.families(
                new AgePool(counts, 0, Places.ADULT_AGE - 1), new AgePool(counts, Places.ADULT_AGE, AgeRange.OLDEST));
        housing.peers(new AgePool(counts, Places.ADULT_AGE, home.oldAge() - 1), home.adults());
        housing.peers(new AgePool(counts, home.oldAge(), AgeRange.OLDEST), home.oldAdults());
        return housing.traits;
    }

    private void families(AgePool children, AgePool adults) {
        int most = Places.LARGEST_HOUSEHOLD - 1;
        Check.that(
                children.size() <= (long) most * adults.size(),
                "population.ages",
                "gives " + children.size() + " children and " + adults.size()
                        + " adults to live with, but one adult can house only " + most + "; add adults");
        double[] shares = cumulative(places.home().children());
        while (children.size() > 0) {
            int parents = random.nextDouble() < places.home().loneParents()
                            || adults.size() < 2
                            || children.size() > 3L * adults.size()
                    ? 1
                    : 2;
            // Where adults are short, families grow until there are enough to go round.
            int least = (int) (((long) children.size() * parents + adults.size() - 1) / adults.size());
            int count = Math.min(children.size(), Math.max(least, drawSize(shares)));
            ages[0] = children.takeAny(random);
            for (int i = 1; i < count; i++) {
                ages[i] = children.takeNearest(about(ages[0], SIBLING_SPREAD_YEARS));
            }
            ages[count] = adults.takeNearest(about(ages[0] + places.home().generationYears(), PARENT_SPREAD_YEARS));
            if (parents == 2) {
                ages[count + 1] = adults.takeNearest(about(ages[count], PEER_SPREAD_YEARS));
            }
            settle(count + parents);
        }
    }

    private void peers(AgePool adults, List<Double> sizes) {
        double[] shares = cumulative(sizes);
        while (adults.size() > 0) {
            int count = Math.min(adults.size(), drawSize(shares));
            ages[0] = adults.takeAny(random);
            for (int i = 1; i < count; i++) {
                ages[i] = adults.takeNearest(about(ages[0], PEER_SPREAD_YEARS));
            }
            settle(count);
        }
    }

    private void settle(int count) {
        for (int seat = 0; seat < count; seat++) {
            int age = ages[seat];
            traits[housed++] = Traits.of(age, isPupil[age] ? Role.PUPIL : drawWork(age), count - 1, seat);
        }
    }

    /** Without a branch, since chance would mislead the processor about it. */
    private Role drawWork(int age) {
        return OUT_OR_IN_WORK[(int) (Double.doubleToRawLongBits(random.nextFloat() - employment[age]) >>> 63)];
    }

    private int about(int age, int spreadYears) {
        return age - spreadYears + random.nextInt(2 * spreadYears + 1);
    }

    private static double[] cumulative(List<Double> shares) {
        double[] sums = new double[shares.size()];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = shares.get(i) + (i > 0 ? sums[i - 1] : 0);
        }
        return sums;
    }

    private int drawSize(double[] cumulative) {
        double variate = random.nextDouble() * cumulative[cumulative.length - 1];
        int size = 1;
        for (int i = 0; i < cumulative.length - 1; i++) {
            size += (int) (~Double.doubleToRawLongBits(variate - cumulative[i]) >>> 63);
        }
        return size;
    }
}
