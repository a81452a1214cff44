package org.exitwave.sim.town.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import org.exitwave.sim.policy.AgeRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablesByDateTest {
    private static final LocalDate FROM = LocalDate.of(2021, 1, 4);

    @ParameterizedTest
    @CsvSource({"0, -1, 0", "0, 0, 0.2", "0, 5, 0.4", "0, 10, 0.6", "0, 99, 0.6", "1, 5, 0.2", "2, 5, 0.05"})
    void coverageIsJoinedByStraightLinesAndHeld(int dose, int days, double share) {
        Coverage coverage =
                new Coverage(AgeRange.ALL, FROM, 10, List.of(0.2, 0.6), List.of(0.1, 0.3), List.of(0.0, 0.1));
        assertThat(coverage.share(dose, days)).isCloseTo(share, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"-1, , 1", "0, , 0.9", "1, 0.5, 0.1", "2, , 0.1", "2, 0.5, 0.5"})
    void allAttendSchoolBeforeItsTableAndTheLastShareHoldsUnlessAnotherIsGiven(
            int days, Double afterwards, double share) {
        assertThat(new SchoolCalendar(FROM, List.of(0.9, 0.1), afterwards).on(FROM.plusDays(days)))
                .isEqualTo(share);
    }
}
