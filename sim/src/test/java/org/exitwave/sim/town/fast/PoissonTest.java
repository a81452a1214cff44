package org.exitwave.sim.town.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonTest {
    /** The variates lie a hair to either side of each step of Commons Math's distribution. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.124, 0.9, 3.37, 12.1, 250.06})
    void theCountInvertsTheDistribution(double rate) {
        PoissonDistribution exact = new PoissonDistribution(rate);
        for (int count = exact.inverseCumulativeProbability(1e-4);
                count <= exact.inverseCumulativeProbability(0.999);
                count++) {
            double tail = 1 - exact.cumulativeProbability(count);
            assertThat(Poisson.count(rate, tail + 1e-7)).isEqualTo(count);
            assertThat(Poisson.count(rate, tail - 1e-7)).isEqualTo(count + 1);
        }
    }

    @Test
    void aHugeRateCountsAsSixHundred() {
        assertThat(Poisson.count(1e9, 0.5)).isEqualTo(new PoissonDistribution(600).inverseCumulativeProbability(0.5));
    }

    /** Every variate that begins with the same bits must have the count that the table gives. */
    @Test
    void theTableAgreesWithTheDistributionAndIsSeldomUnsure() {
        int variates = 1 << Poisson.TABLE_BITS;
        int unsure = 0;
        int asked = 0;
        for (float rate = 1e-4f; rate < 30; rate *= 1.013f) {
            double[] tails = IntStream.range(0, 6)
                    .mapToDouble(new PoissonDistribution(null, rate, 1e-12, 1000)::cumulativeProbability)
                    .map(below -> variates * (1 - below))
                    .toArray();
            for (int variate = 0; variate < variates; variate++) {
                int count = Poisson.lookUp(rate, variate);
                if (count != Poisson.UNSURE
                        && (tails[count] > variate || (count > 0 && tails[count - 1] < variate + 1))) {
                    fail("%d at a rate of %f and a variate of %d", count, rate, variate);
                }
                asked += rate < 1 ? 1 : 0;
                unsure += rate < 1 && count == Poisson.UNSURE ? 1 : 0;
            }
        }
        assertThat(unsure).isLessThan(asked / 100);
    }
}
