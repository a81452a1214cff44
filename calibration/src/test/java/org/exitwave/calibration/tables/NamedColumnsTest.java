package org.exitwave.calibration.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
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

    @Test
    void peopleWhoAreAllRoundedToThousandsAreNotTakenForDecimals() {
        assertThat(people("340,000", "52,000", "8,000", "1,000")).containsExactly(340e3, 52e3, 8e3, 1e3);
        assertThat(people("3400.000", "52.000", "8.000", "1.000")).containsExactly(3400.0, 52.0, 8.0, 1.0);
        assertThatThrownBy(() -> people("340.000", "52.000", "8.000", "1.000"))
                .hasMessageContainingAll("line 2", "340.000", "thousands or decimals");
    }

    private static List<Double> people(String... cells) {
        String text = "age;people\na;" + String.join("\na;", cells);
        NamedColumns table =
                NamedColumns.read(TableSource.of("saved", text.getBytes(StandardCharsets.UTF_8)), "people");
        return table.rows().stream().map(row -> table.people(row, "people")).toList();
    }
}
