package org.exitwave.sim.town.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.exitwave.sim.state.Store;
import org.exitwave.sim.town.course.Case;
import org.exitwave.sim.town.course.Rates;
import org.exitwave.sim.town.course.Setup;
import org.exitwave.sim.town.course.TownCourse;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.people.Traits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SieveTest {
    private static final double VARIATES = 1 << Sieve.FIELD_BITS;

    /** Each case is tried with variates just below its rates, which must pass, and well above them, which mostly must not. */
    @ParameterizedTest
    @CsvSource({"0.5, 3, 1", "0.5, 0.01, 1", "20, 3, 2.7"})
    void noCaseIsLostAndFewPassInVain(double shape, double outings, double spread) {
        // Only the highest band of contagiousness, 1 in 64, is wide. A case is contagious for 10 days.
        assertThat(passedInVain(shape, outings, spread)).isLessThan(Rates.STREAMS * 10 * Attempts.MOST_CASES / 64);
    }

    @Test
    void norIsOneLostWhereTheRatesSpanMoreThanTheFieldsCanResolve() {
        assertThat(passedInVain(0.1, 100, 5)).isPositive();
    }

    private static int passedInVain(double shape, double outings, double spread) {
        TownModel model = TownModel.defaults()
                .with(Map.of(
                        "population.size", Attempts.MOST_CASES,
                        "disease.contagiousnessShape", shape,
                        "places.outings.contacts", outings));
        Setup setup = Setup.of(model, 1, 0);
        TownCourse course = new TownCourse(setup, model.plan().alone(), null, new Store(), (any, day) -> {});
        Rates rates = new Rates();
        rates.fill(course.openDay());
        Sieve sieve = new Sieve(setup);
        sieve.fill(rates, spread);
        long[] cases = IntStream.range(0, model.agentCount())
                .mapToLong(person ->
                        course.cohorts().illnessOf(person, setup.town().traits(person)))
                .toArray();
        long[] passed = new long[cases.length];
        int inVain = 0;
        for (int lag = 1; lag < setup.illnesses().longestLag(); lag++) {
            sieve.prepare(lag);
            for (int stream = 0; stream < Rates.STREAMS; stream++) {
                long[] below = new long[cases.length];
                long[] above = new long[cases.length];

                for (int i = 0; i < cases.length; i++) {
                    int traits = Case.traits(cases[i]);
                    double rate = setup.contagiousness(cases[i])
                            * setup.illnesses().shares(lag)[Case.course(cases[i])]
                            * spread
                            * rates.tried(stream)[Traits.kind(traits)]
                            * (stream == Rates.HOME ? Math.sqrt(Traits.others(traits)) : 1);
                    below[i] = only(stream, rate);
                    above[i] = only(stream, 1.5 * rate + 0.05);
                    inVain -= 1.5 * rate + 0.05 >= 1 ? 1 : 0;
                }
                assertThat(passing(passed, sieve.pass(lag, cases, below, cases.length, passed), stream))
                        .isEqualTo(cases.length);
                inVain += passing(passed, sieve.pass(lag, cases, above, cases.length, passed), stream);
            }
        }
        return inVain;
    }

    private static long only(int stream, double variate) {
        return (long) Math.min(VARIATES - 1, variate * VARIATES) << stream * Sieve.FIELD_BITS;
    }

    private static int passing(long[] passed, int count, int stream) {
        return IntStream.range(0, count)
                .map(i -> Sieve.passes(passed[i], stream))
                .sum();
    }
}
