package org.exitwave.sim.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LognormalDaysTest {
    @Test
    void aDurationOnTheEdgeOfADayRoundsAsStrictMathDoes() {
        LognormalDays duration = new LognormalDays(0, 1);
        for (int day = 1; day < 9000; day++) {
            double edge = StrictMath.log(day + 0.5);
            for (double normal : new double[] {Math.nextDown(edge), edge, Math.nextUp(edge), edge - 1e-6}) {
                assertThat(duration.days(normal)).isEqualTo(Math.round(StrictMath.exp(normal)));
            }
        }
    }
}
