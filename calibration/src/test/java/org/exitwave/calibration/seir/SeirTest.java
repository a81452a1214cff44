package org.exitwave.calibration.seir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.exitwave.calibration.growth.GrowthFit;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.mortality.MortalityFile;
import org.exitwave.calibration.testing.RealData;
import org.junit.jupiter.api.Test;

class SeirTest {
    private static final Seir SEIR = new Seir(SeirModel.defaults(), 1.096, 0.218, 0.203);

    @Test
    void growthIsTheLeadingEigenvalueOfTheLinearSystem() {
        double[][] matrix = {
            {-1 / 3.0, 0, 1.096, 0.218, 0.203},
            {1 / 3.0, -0.5, 0, 0, 0},
            {0, 0.5, -1 / 6.0, 0, 0},
            {0, 0, 0.2 / 6, -1 / 6.0, 0},
            {0, 0, 0, 0.25 / 6, -1 / 8.0}
        };
        assertThat(SEIR.growthRate())
                .isCloseTo(
                        StatUtils.max(
                                new EigenDecomposition(MatrixUtils.createRealMatrix(matrix)).getRealEigenvalues()),
                        within(1e-9));
        assertThat(SEIR.offspring(0)).isCloseTo(6 * 1.096 + 0.2 * (6 * 0.218 + 0.25 * 8 * 0.203), within(1e-12));
    }

    @Test
    void everyCompartmentOnTheEigenvectorGrowsAtThatRate() {
        double[][] states = SEIR.run(SEIR.eigenvector(), 1e-3, time -> 1, 20);
        IntStream.range(0, states[0].length)
                .forEach(i -> assertThat(Math.log(states[20][i] / states[0][i]) / 20)
                        .isCloseTo(SEIR.growthRate(), within(1e-6)));
    }

    @Test
    void anEpidemicEndsAtItsFinalSizeWithItsFatalityRatio() {
        double[] last = SEIR.run(SEIR.eigenvector(), 1, time -> 2 / SEIR.offspring(0), 1000)[1000];
        assertThat(last[Seir.EVER_INFECTED] / 66e6).isCloseTo(0.7968, within(1e-4));
        assertThat(last[Seir.DEAD] / last[Seir.EVER_INFECTED]).isCloseTo(0.02, within(1e-6));
    }

    @Test
    void theGrowthFitsGiveThePublishedSlopes() {
        DeathSeries deaths = MortalityFile.open(RealData.file("publishedweek182020.xlsx"))
                .deaths("England and Wales")
                .series();
        GrowthFit cumulative =
                GrowthFit.of(deaths, LocalDate.of(2020, 3, 18), LocalDate.of(2020, 3, 24), GrowthFit.Basis.CUMULATIVE);
        assertThat(new double[] {cumulative.rate(), cumulative.standardError()})
                .containsExactly(new double[] {0.2539, 0.0038}, within(5e-5));
        assertThat(GrowthFit.of(deaths, LocalDate.of(2020, 3, 18), LocalDate.of(2020, 3, 24), GrowthFit.Basis.DAILY)
                        .rate())
                .isCloseTo(0.2228, within(5e-5));
    }
}
