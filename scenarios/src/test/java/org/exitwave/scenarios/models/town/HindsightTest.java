package org.exitwave.scenarios.models.town;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.exitwave.scenarios.models.Models;
import org.exitwave.scenarios.study.StudyFile;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.ReplicateRunner;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.town.TownSimulator;
import org.junit.jupiter.api.Test;

class HindsightTest {
    private static final LocalDate CUT = LocalDate.of(2020, 4, 10);
    private static final String LATER = "2020-04-15";

    private static double[] infections(TownStudy study) {
        TownSimulator town = new TownSimulator(study.model().with("population.size", 50_000));
        Job job = Job.of(town, List.of(Scenario.named("plain")), 1, 0);
        return ReplicateRunner.run(job).outcomes().get(0).series(Series.INFECTIONS);
    }

    @Test
    void nothingDatedAfterTheCutChangesTheForecast() {
        TownStudy plain = (TownStudy) StudyFile.bundled("ons-town-backtest").read(Models::study);
        TownStudy knowing = plain.with(Map.of(
                "behaviour", "observed",
                "rules.schools.until", LATER,
                "testing", Map.of("from", LATER, "coverage", "90%"),
                "tracing", Map.of("from", LATER, "coverage", "90%"),
                "quarantine", Map.of("from", LATER, "coverage", "90%"),
                "vaccination", Map.of("from", LATER, "dosesPerDay", 1e6),
                "imports", List.of(Map.of("from", LATER, "perDay", 1e4)),
                "triggers",
                        List.of(Map.of(
                                "from", LATER, "watch", "prevalence", "onAbove", 0, "offBelow", 0, "attendance", 0))));
        assertThat(infections(knowing)).isNotEqualTo(infections(plain));
        assertThat(infections(Hindsight.removed(knowing, CUT))).isEqualTo(infections(Hindsight.removed(plain, CUT)));
        assertThat(Hindsight.removed(knowing, CUT).town().plan().behaviour()).isNull();
    }
}
