package org.exitwave.scenarios.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.exitwave.scenarios.folder.RunRecord;
import org.exitwave.scenarios.testing.Exitwave;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class SearchCommandTest {
    private static final String SMALL =
            "search town-best-exit --set population.size=60000 --set search.runs=500 --set search.draws=6 --replicates 8 --out";

    @TempDir
    Path folder;

    @Test
    void theBestStudyRepeatsTheReportedFiguresAndTheFrontierIsOne() throws IOException {
        Path out = folder.resolve("one");
        Exitwave.run(SMALL, out, "--threads 1");
        Exitwave.run(SMALL, folder.resolve("three"), "--threads 3 --no-report");
        assertThat(Exitwave.tables(folder.resolve("three"))).isEqualTo(Exitwave.tables(out));

        Exitwave.run("run", out.resolve("best.yaml"), "--no-report --out", folder.resolve("again"));
        List<Map<String, String>> again = Exitwave.rows(folder.resolve("again/summary.csv"));
        assertThat(again.stream().map(row -> row.get("scenario")).distinct()).containsExactly("hold", "best");
        assertThat(Exitwave.rows(out.resolve("summary.csv"))).containsAll(again);
        assertThat(RunRecord.read(out).study().get("firstReplicate"))
                .as("after the search's and the finalists' draws")
                .hasToString("13");
        assertThat(Exitwave.value(again, "mean", "best", "excess_deaths"))
                .isCloseTo(
                        Exitwave.value(again, "mean", "best", "deaths_of_infected")
                                - Exitwave.value(again, "mean", "hold", "deaths_of_infected"),
                        within(0.01));

        List<Map<String, String>> frontier = Exitwave.rows(out.resolve("frontier.csv"));
        assertThat(frontier)
                .hasSizeGreaterThan(2)
                .allMatch(row -> row.containsKey("scenarios.best.rules.shops.attendance")
                        && row.containsKey("school_days_lost"));
        assertThat(frontier.stream()
                        .map(row -> Double.valueOf(row.get("restriction_days")))
                        .toList())
                .isSorted();
        assertThat(frontier.stream()
                        .map(row -> -Double.parseDouble(row.get("excess_deaths")))
                        .toList())
                .isSorted();
        assertThat(out.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains(
                        "The best plan that the search found",
                        "attendance on outings is",
                        "Frontier of the plans tried");
    }

    @Test
    void aBestPlanThatTightensARestrictionSaysSo() {
        String tight = "search.levers={scenarios.best.rules.shops.attendance: [10%, 30%]}";
        assertThat(Exitwave.run(SMALL, folder, "--no-report --set search.runs=100", List.of("--set", tight))
                        .err())
                .contains("the best plan has more outing_days_lost than 'hold'")
                .doesNotContain("more school_days_lost");
    }

    @Test
    void openingInTheLastWeekShowsInTheDeathsOfTheInfectedAndInRt() {
        Exitwave.run(
                "run town-exit --scenario normal-life --replicates 3 --no-report --set population.size=200000 --set end=2020-06-21 --set countAllInfected=true --out",
                folder);
        List<Map<String, String>> summary = Exitwave.rows(folder.resolve("summary.csv"));
        assertThat(Exitwave.value(summary, "mean", "normal-life", "excess_deaths"))
                .isGreaterThan(20
                        * (Exitwave.value(summary, "mean", "normal-life", "deaths")
                                - Exitwave.value(summary, "mean", "hold", "deaths")));
        assertThat(Exitwave.value(summary, "mean", "normal-life", "final_rt")).isGreaterThan(2);
    }

    @Test
    void theSquareIsSearchedTooWithATriggersLevelsAsLeversAndSaysWhenNoPlanServes() {
        Exitwave run = Exitwave.run(
                "search square-triggers --replicates 4 --out",
                folder,
                List.of(
                        "--set",
                        "search={scenario: on-prevalence, runs: 100, draws: 2, minimise: restriction_days, subjectTo: {measure: deaths, atMost: 1},"
                                + " levers: {scenarios.on-prevalence.triggers.0.onAbove: [1%, 8%], scenarios.on-prevalence.triggers.0.offBelow: [0, 5%]}}"));
        assertThat(run.err()).contains("no plan meets the limits, so the nearest is shown");
        List<Map<String, String>> levers = Exitwave.rows(folder.resolve("levers.csv"));
        assertThat(Double.parseDouble(levers.get(1).get("best")))
                .isLessThanOrEqualTo(Double.parseDouble(levers.get(0).get("best")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "search.minimise=scool_days_lost | school_days_lost",
                "search.scenario=hold | baseline",
                "search.levers={season: [0, 1]} | scenarios.best.",
                "search.levers={scenarios.best.rules.shops.attendance: [40, 100]} | must be from 0 to 3",
                "search.levers={scenarios.best.rules.shop.from: [2020-06-15, 2020-07-01]} | shops",
                "search.levers={scenarios.best.rules.shops.atendance: [0, 1]} | attendance",
                "search.levers={scenarios.best.rules.shops.from: [2020-07-15, 2020-07-01]} | lower value",
                "search= | town-best-exit"
            })
    void aMistakeIsNamedBeforeAnyWork(String change, String mend) {
        Exitwave run = Exitwave.attempt("search town-best-exit --out", folder, List.of("--set", change));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains(mend);
    }
}
