package org.exitwave.calibration.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class NamedColumnsTest {
    @Test
    void aPointGroupsThousandsInCountsButNotInOtherNumbers() {
        NamedColumns table = NamedColumns.read(
                TableSource.of("saved", "region;value\na;980\nb;1.234\n".getBytes(StandardCharsets.UTF_8)), "value");
        assertThat(table.rows().stream().map(row -> table.countOrNaN(row, "value")))
                .containsExactly(980.0, 1234.0);
        assertThat(table.numberOrNaN(table.rows().get(1), "value")).isEqualTo(1.234);
    }
}
