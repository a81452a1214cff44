package org.exitwave.sim.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.exitwave.sim.model.LognormalDays;
import org.junit.jupiter.api.Test;

/** Our generator against theory, with Commons RNG through the same tests as a control. Each p-value bound is 0.001. */
class RandomnessTest {
    private static final int COUNT = 200_000;
    private static final Draws DRAWS = new Draws(7, 0);

    private static double stepX(int person, int day, int move) {
        int hash = Gaussian.stepHash(person, DRAWS.moveKey(day, move));
        return Gaussian.radius(hash) * Gaussian.sine(hash);
    }

    private static double stepY(int person, int day, int move) {
        int hash = Gaussian.stepHash(person, DRAWS.moveKey(day, move));
        return Gaussian.radius(hash) * Gaussian.cosine(hash);
    }

    /** Pairs of standard normals should fill a 16 by 16 table of equal-chance cells evenly. */
    private static double independenceP(IntToDoubleFunction first, IntToDoubleFunction second) {
        NormalDistribution normal = new NormalDistribution();
        double[] edges = IntStream.range(1, 16)
                .mapToDouble(i -> normal.inverseCumulativeProbability(i / 16.0))
                .toArray();
        long[] cells = new long[256];
        for (int i = 0; i < COUNT; i++) {
            cells[16 * bin(edges, first.applyAsDouble(i)) + bin(edges, second.applyAsDouble(i))]++;
        }
        return new ChiSquareTest()
                .chiSquareTest(DoubleStream.generate(() -> 1).limit(256).toArray(), cells);
    }

    private static int bin(double[] edges, double value) {
        int found = Arrays.binarySearch(edges, value);
        return found >= 0 ? found : -found - 1;
    }

    @Test
    void stepsAreIndependentNormalsAcrossAxesPeopleMovesAndDays() {
        assertThat(independenceP(i -> stepX(i, 0, 0), i -> stepY(i, 0, 0)))
                .as("axes")
                .isGreaterThan(0.001);
        for (int gap : new int[] {1, 2, 16, 1 << 20}) {
            assertThat(independenceP(i -> stepX(3 * i, 1, 0), i -> stepX(3 * i + gap, 1, 0)))
                    .as("people %d apart", gap)
                    .isGreaterThan(0.001);
        }
        assertThat(independenceP(i -> stepX(i, 2, 3), i -> stepX(i, 2, 4)))
                .as("moves")
                .isGreaterThan(0.001);
        assertThat(independenceP(i -> stepY(5, i, 0), i -> stepY(5, i, 1)))
                .as("one person's moves")
                .isGreaterThan(0.001);
        assertThat(independenceP(i -> stepX(5, i, 0), i -> stepX(6, i, 0)))
                .as("two neighbours over time")
                .isGreaterThan(0.001);
    }

    @Test
    void purposesAndReplicatesAreIndependent() {
        Draws next = new Draws(7, 1);
        assertThat(independenceP(
                        i -> DRAWS.normal(Purpose.LATENT_PERIOD, i, 0), i -> DRAWS.normal(Purpose.TWIN_DELAY, i, 0)))
                .isGreaterThan(0.001);
        assertThat(independenceP(
                        i -> DRAWS.normal(Purpose.LATENT_PERIOD, i, 0), i -> next.normal(Purpose.LATENT_PERIOD, i, 0)))
                .isGreaterThan(0.001);
    }

    @Test
    void theTestPassesCommonsRngAndCatchesAWeakCorrelation() {
        NormalDistribution normal = new NormalDistribution();
        UniformRandomProvider philox = Draws.stream(7, 0);
        double[] z = DoubleStream.generate(() -> normal.inverseCumulativeProbability(philox.nextDouble()))
                .limit(2 * COUNT)
                .toArray();
        assertThat(independenceP(i -> z[i], i -> z[COUNT + i])).isGreaterThan(0.001);
        assertThat(independenceP(i -> z[i], i -> z[COUNT + i] + 0.04 * z[i])).isLessThan(0.001);
    }

    @Test
    void stepLengthsAreRayleigh() {
        double[] squares = IntStream.range(0, 50_000)
                .mapToDouble(i -> Math.pow(stepX(i, 3, 1), 2) + Math.pow(stepY(i, 3, 1), 2))
                .toArray();
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new ChiSquaredDistribution(2), squares))
                .isGreaterThan(0.001);
    }

    @Test
    void polynomialsMatchTheExactTransformForEveryInput() {
        for (int bits = 0; bits < 1 << 16; bits++) {
            assertThat((double) Gaussian.radius(bits << 16))
                    .isCloseTo(Math.sqrt(-2 * Math.log((bits + 0.5) / 65536)), within(1e-4));
            double angle = Math.PI / 2 * ((bits & 0x7fff) - 16383.5) / 16384;
            assertThat((double) Gaussian.sine(bits)).isCloseTo(Math.sin(angle), within(1e-5));
            assertThat((double) Gaussian.cosine(bits))
                    .isCloseTo((bits < 0x8000 ? 1 : -1) * Math.cos(angle), within(1e-5));
        }
    }

    @Test
    void durationsAreRoundedLognormals() {
        LognormalDays latent = new LognormalDays(1.621, 0.418);
        LogNormalDistribution theory = new LogNormalDistribution(1.621, 0.418);
        long[] seen = new long[15];
        IntStream.range(0, COUNT)
                .forEach(i -> seen[Math.min(15, latent.days(DRAWS.normal(Purpose.LATENT_PERIOD, i, 0))) - 1]++);
        double[] expected = IntStream.rangeClosed(1, 15)
                .mapToDouble(day -> theory.probability(day == 1 ? 0 : day - 0.5, day == 15 ? 1e9 : day + 0.5))
                .toArray();
        assertThat(new ChiSquareTest().chiSquareTest(expected, seen)).isGreaterThan(0.001);
    }
}
