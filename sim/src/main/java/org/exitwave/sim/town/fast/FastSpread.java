package org.exitwave.sim.town.fast;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.random.Purpose;
import org.exitwave.sim.town.course.Case;
import org.exitwave.sim.town.course.Rates;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.course.Spread;
import org.exitwave.sim.town.course.Strains;
import org.exitwave.sim.town.course.TownCourse;
import org.exitwave.sim.town.course.TownDay;
import org.exitwave.sim.town.model.Infection;

/**
 * The walk integrated out: each contagious case makes a Poisson number of contacts a day in each of its places. A contact
 * is a hash of the case and the day of its illness, so scenarios share their random numbers and threads change nothing.
 */
public final class FastSpread implements Spread {
    /** Fewer cases than this are not worth waking a second thread for. */
    private static final int SHARED_FROM_SLICES = 48;

    private final Workers workers;
    private final Rates rates = new Rates();
    private final Sieve sieve;
    private final List<Contacts> kernels;

    record Slice(int strain, int lagDays, long[] cohort, int from, int to) {}

    public FastSpread(Setup setup, Workers workers) {
        this.workers = workers;
        sieve = new Sieve(setup);
        kernels = Stream.generate(() -> new Contacts(setup, rates, sieve))
                .limit(workers.count())
                .toList();
    }

    @Override
    public void spread(TownCourse course, TownDay today) {
        rates.fill(today);
        List<Slice> slices = slices(course, today.day());
        Strains strains = course.cohorts().strains();
        double spread = 0;
        for (Slice slice : slices) {
            sieve.prepare(slice.lagDays);
            spread = Math.max(spread, strains.spread(slice.strain));
        }
        sieve.fill(rates, spread);
        kernels.forEach(Contacts::openDay);
        Hits.Run[] hits = new Hits.Run[slices.size()];
        Workers.Task search =
                (index, worker) -> hits[index] = kernels.get(worker).find(course, today, slices.get(index));
        if (hits.length >= SHARED_FROM_SLICES) {
            workers.forEach(hits.length, search);
        } else {
            for (int index = 0; index < hits.length; index++) {
                search.run(index, 0);
            }
        }
        // Shuffled, or the credit for a person struck twice would always go to the shorter interval.
        int[] order = new int[hits.length];
        for (int i = 0; i < order.length; i++) {
            int other = (int) (today.setup().draws().uniform(Purpose.QUEUE, -1 - i, today.day()) * (i + 1));
            order[i] = order[other];
            order[other] = i;
        }
        for (int index : order) {
            hits[index].hits().transmit(course, slices.get(index), hits[index].from(), hits[index].to());
        }
    }

    /** The contagious cases of each cohort are one run of it. */
    private static List<Slice> slices(TownCourse course, int day) {
        Infection disease = course.setup().model().disease();
        List<Slice> slices = new ArrayList<>();
        for (int strain = 0; strain < course.cohorts().strains().count(); strain++) {
            for (int lag = 1; lag < course.setup().illnesses().longestLag(); lag++) {
                long[] cohort = course.cohorts().infectedOn(day - lag, strain);
                int end = Case.firstOfCourse(cohort, 2 * (lag + disease.daysBeforeOnset() + 1));
                for (int from = Case.firstOfCourse(cohort, 2 * (lag - disease.recoveredFrom(0) + 1));
                        from < end;
                        from += Attempts.MOST_CASES) {
                    slices.add(new Slice(strain, lag, cohort, from, Math.min(end, from + Attempts.MOST_CASES)));
                }
            }
        }
        return slices;
    }
}
