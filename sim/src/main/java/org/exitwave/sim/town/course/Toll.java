package org.exitwave.sim.town.course;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exitwave.sim.state.Column;
import org.exitwave.sim.state.Ledger;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.state.Slot;
import org.exitwave.sim.state.Store;
import org.exitwave.sim.town.model.Drifting;
import org.exitwave.sim.town.model.Protection;
import org.exitwave.sim.town.people.Traits;
import org.jspecify.annotations.Nullable;

/** Adds up a day's infections by kind of person and by doses, each weighed by what its strain and its protection do to its risks, and books what follows. */
final class Toll {
    private static final Slot<long[]> DEATHS_BOOKED = Slot.ofLongs("deathsBooked");
    private static final double ALL_BUT_ROUNDING = 1 - 1e-5;
    private static final int BANDS = Outcomes.BANDS.size();
    private static final int BATCH = 512;

    private final Setup setup;
    private final Outcomes outcomes;
    private final Strains strains;
    private final Ledger ledger;
    private final Immunity immunity;
    private final @Nullable Waned waned;
    private final long[] deathsBooked;

    /** Each by doses times {@link Traits#KINDS} plus kind. */
    private final int[] counts;

    private final double[] deathWeights;
    private final double[] admissionWeights;
    private final List<Column> deathsByDoses;
    private final List<Column> admissionsByDoses;
    private final List<Column> admissionsByAge;
    private final int[] illnessSlots = new int[BATCH];
    private boolean isEmpty = true;

    Toll(Setup setup, Strains strains, Store store, Ledger ledger, Immunity immunity) {
        this.setup = setup;
        outcomes = setup.outcomes();
        this.strains = strains;
        this.ledger = ledger;
        this.immunity = immunity;
        waned = immunity.waned().orElse(null);
        deathsBooked = store.get(DEATHS_BOOKED, BANDS);
        Protection protection = setup.model().protection();
        int statuses = protection == null ? 1 : protection.doses().size() + 1;
        counts = new int[statuses * Traits.KINDS];
        deathWeights = new double[counts.length];
        admissionWeights = new double[counts.length];
        deathsByDoses = IntStream.range(0, statuses > 1 ? statuses : 0)
                .mapToObj(doses -> ledger.named(NamedSeries.deaths(doses)))
                .toList();
        admissionsByAge = Outcomes.BANDS.stream()
                .filter(band -> statuses > 1)
                .map(band -> ledger.named(NamedSeries.admissions(band.ages())))
                .toList();
        admissionsByDoses = IntStream.range(0, deathsByDoses.size())
                .mapToObj(doses -> ledger.named(NamedSeries.admissions(doses)))
                .toList();
    }

    /** Takes a strain's new cases: marks the breakthroughs among them, and notes each in its person's history. */
    void take(FreshCases cases, int strain, int day) {
        double fatality = strains.fatality(strain) * setup.drift(Drifting.FATALITY, day);
        double admissions = strains.admissions(strain) * setup.drift(Drifting.ADMISSIONS, day);
        boolean remembered = immunity.allowsReinfection();
        int firstInRun = remembered ? 0 : cases.count();
        int again = 0;
        for (int i = 0; i < cases.count(); i++) {
            if (i % BATCH == 0) {
                readIllnessSlots(cases, i);
            }
            long infection = cases.get(i);
            double deathFactor = count(cases, i, strain, fatality, admissions, illnessSlots[i % BATCH]);
            if (remembered) {
                firstInRun += immunity.episodes(Case.person(infection)) == 0 ? 1 : 0;
                again += immunity.wasIllBefore(Case.person(infection)) ? 1 : 0;
                immunity.noteIllness(
                        infection, day, outcomes.deathRisk(Traits.kind(Case.traits(infection)), deathFactor));
            }
        }
        ledger.add(Series.EVER_INFECTED, day, day < 0 ? 0 : firstInRun);
        ledger.add(Series.SUSCEPTIBLE, day, (immunity.illnessLeaks() ? again : 0) - cases.count());
        if (immunity.illnessLeaks()) {
            ledger.named(NamedSeries.REINFECTIONS).add(day, again);
        }
    }

    /** Takes cases of the first strain who were over their illness before the start, but may yet die of it. */
    void takeRecovered(FreshCases cases) {
        IntStream.range(0, cases.count())
                .forEach(i -> count(cases, i, 0, 1, 1, immunity.illnessSlot(Case.person(cases.get(i)))));
    }

    /** A batch at a time, so that the reads from memory overlap. */
    private void readIllnessSlots(FreshCases cases, int from) {
        for (int i = 0; waned != null && i < Math.min(BATCH, cases.count() - from); i++) {
            illnessSlots[i] = immunity.illnessSlot(Case.person(cases.get(from + i)));
        }
    }

    /** Returns the factor on the case's risk of death. */
    private double count(FreshCases cases, int index, int strain, double fatality, double admissions, int illness) {
        long infection = cases.get(index);
        int cell = Traits.kind(Case.traits(infection));
        double death = fatality;
        double admission = admissions;
        if (waned != null) {
            int dose = immunity.doseSlot(Case.person(infection), Case.traits(infection));

            death *= waned.death[strain][dose] * waned.death[strain][illness];
            admission *= waned.admission[strain][dose] * waned.admission[strain][illness];
            cell += dose / waned.span * Traits.KINDS;
            cases.set(index, dose + illness > 0 ? Case.asBreakthrough(infection) : infection);
        }
        counts[cell]++;
        deathWeights[cell] += death;
        admissionWeights[cell] += admission;
        isEmpty = false;
        return death;
    }

    /** The day's sums. Deaths are by doses, then by band, with the residents' after those at large. */
    private static final class Sums {
        private final int[] infected = new int[BANDS];
        private final double[][] dying;
        private final double[] admitted;
        private final double[] admittedByBand = new double[BANDS];
        private double critical;

        Sums(int statuses) {
            dying = new double[statuses][2 * BANDS];
            admitted = new double[statuses];
        }

        double dyingIn(int cell) {
            double sum = 0;
            for (double[] byBand : dying) {
                sum += byBand[cell];
            }
            return sum;
        }
    }

    private Sums takeSums() {
        Sums sums = new Sums(counts.length / Traits.KINDS);
        for (int doses = 0; doses < sums.admitted.length; doses++) {
            for (int kind : setup.town().kinds()) {
                int cell = doses * Traits.KINDS + kind;
                int count = counts[cell];
                if (count > 0) {
                    double admitted = count * outcomes.admissionRisk(kind, admissionWeights[cell] / count);
                    sums.infected[outcomes.band(kind)] += count;
                    double dying = count * outcomes.deathRisk(kind, deathWeights[cell] / count);
                    sums.dying[doses][outcomes.band(kind) + (Traits.isResident(kind) ? BANDS : 0)] += dying;
                    ledger.addRisk(Traits.ageYears(kind), Math.round(Ledger.ONE * dying));
                    sums.admitted[doses] += admitted;
                    sums.admittedByBand[outcomes.band(kind)] += admitted;
                    sums.critical += count * outcomes.criticalRisk(kind, admissionWeights[cell] / count);
                    counts[cell] = 0;
                    deathWeights[cell] = 0;
                    admissionWeights[cell] = 0;
                }
            }
        }
        isEmpty = true;
        return sums;
    }

    /** Where nearly all die, the risks of the survivors' many illnesses could by chance add up to more than the people. */
    private void holdWithinPeople(Sums sums, int band) {
        double due = sums.dyingIn(band) + sums.dyingIn(band + BANDS);
        double left =
                Math.max(0, ALL_BUT_ROUNDING * outcomes.headCount(band) - deathsBooked[band] / (double) Ledger.ONE);
        for (int doses = 0; due > left && doses < sums.dying.length; doses++) {
            sums.dying[doses][band] *= left / due;
            sums.dying[doses][band + BANDS] *= left / due;
        }
        deathsBooked[band] += Math.round(Ledger.ONE * Math.min(due, left));
    }

    void book(int day) {
        if (isEmpty) {
            return;
        }
        Sums sums = takeSums();
        double deaths = 0;
        double careDeaths = 0;
        for (int band = 0; band < BANDS; band++) {
            holdWithinPeople(sums, band);
            ledger.add(Outcomes.BANDS.get(band).infections(), day, sums.infected[band]);
            outcomes.spreadDeaths(
                    ledger.column(Outcomes.BANDS.get(band).deaths()),
                    day,
                    sums.dyingIn(band),
                    sums.dyingIn(band + BANDS));
            deaths += sums.dyingIn(band);
            careDeaths += sums.dyingIn(band + BANDS);
        }
        ledger.addFraction(Series.WEIGHTED_INFECTIONS, day, deaths + careDeaths);
        outcomes.spreadDeaths(ledger.column(Series.DEATHS), day, deaths, careDeaths);
        outcomes.spreadDeaths(ledger.column(Series.CARE_HOME_DEATHS), day, 0, careDeaths);
        outcomes.spreadAdmissions(
                ledger.column(Series.ADMISSIONS),
                day,
                DoubleStream.of(sums.admitted).sum());
        outcomes.spreadBeds(ledger.column(Series.CRITICAL_BEDS), day, sums.critical);
        for (int doses = 0; doses < deathsByDoses.size(); doses++) {
            outcomes.spreadDeaths(
                    deathsByDoses.get(doses),
                    day,
                    Arrays.stream(sums.dying[doses], 0, BANDS).sum(),
                    Arrays.stream(sums.dying[doses], BANDS, 2 * BANDS).sum());
            outcomes.spreadAdmissions(admissionsByDoses.get(doses), day, sums.admitted[doses]);
        }
        for (int band = 0; band < admissionsByAge.size(); band++) {
            outcomes.spreadAdmissions(admissionsByAge.get(band), day, sums.admittedByBand[band]);
        }
        if (day < 0) {
            outcomes.spreadDeaths(ledger.named(NamedSeries.EARLIER_DEATHS), day, deaths, careDeaths);
        }
    }
}
