package org.exitwave.scenarios.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.exitwave.calibration.population.PopulationTable;
import org.exitwave.calibration.tables.TableSource;
import org.exitwave.scenarios.testing.Exitwave;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TownStudiesTest {
    @TempDir
    Path folder;

    static double sumUntil(List<Map<String, String>> daily, String scenario, String measure, String last) {
        return daily.stream()
                .filter(row -> row.get("scenario").equals(scenario)
                        && row.get("measure").equals(measure)
                        && row.get("date").compareTo(last) <= 0)
                .mapToDouble(row -> Double.parseDouble(row.get("mean")))
                .sum();
    }

    @Test
    void townExitGivesEnglandsSpringAndItsPartsAddUp() {
        Exitwave run = Exitwave.run("run town-exit --replicates 6 --out", folder);
        assertThat(run.err()).doesNotContain("warning");
        assertThat(run.out())
                .containsPattern("Scenario +Excess deaths.*Peak beds after exit +School days won +Work days won");
        List<Map<String, String>> daily = Exitwave.rows(folder.resolve("daily.csv"));
        List<Map<String, String>> summary = Exitwave.rows(folder.resolve("summary.csv"));
        assertThat(sumUntil(daily, "hold", "deaths", "2020-06-12")).isBetween(40_000.0, 55_000.0);
        assertThat(Exitwave.value(summary, "mean", "hold", "peak_critical")).isCloseTo(2900, withinPercentage(15));
        assertThat(Exitwave.value(daily, "mean", "hold", "admissions", "2020-04-03"))
                .isCloseTo(3100, withinPercentage(15));
        assertThat(Exitwave.value(summary, "mean", "all-schools", "school_days_won"))
                .as("76 days at 7%")
                .isCloseTo(76 * 0.93, within(0.01));
        assertThat(Stream.of(
                                "primary-schools",
                                "all-schools",
                                "all-open-with-tracing",
                                "all-open-with-distancing",
                                "normal-life")
                        .map(name -> Exitwave.value(summary, "mean", name, "excess_deaths"))
                        .toList())
                .isSorted()
                .allMatch(excess -> excess > 0);
        Map.of("infections", "infections_[a-z]+", "deaths", "deaths_age_.*")
                .forEach((whole, parts) -> assertThat(summary.stream()
                                .filter(row -> row.get("scenario").equals("shops")
                                        && row.get("measure").matches(parts))
                                .mapToDouble(row -> Double.parseDouble(row.get("mean")))
                                .sum())
                        .isCloseTo(Exitwave.value(summary, "mean", "shops", whole), withinPercentage(0.01)));
        double inCareHomes = Exitwave.value(summary, "mean", "hold", "deaths_care_homes")
                / Exitwave.value(summary, "mean", "hold", "deaths");
        assertThat(inCareHomes).as("a third, by the ONS").isBetween(0.27, 0.40);
        assertThat(Exitwave.diagnostic(folder, "infection_to_death_days"))
                .isCloseTo(16 - 3 * inCareHomes, within(0.05));
        assertThat(Exitwave.value(daily, "mean", "hold", "rt", "2020-04-25"))
                .as("a fall of about 4% a day at an interval of five days")
                .isBetween(0.72, 0.9);
    }

    @Test
    void aTableOfSeveralAreasGivesTheOneAskedFor() throws IOException {
        Path ages = Files.writeString(
                folder.resolve("ages.csv"),
                "area,age,population\nOld,0-64,0\nOld,65+,9000\nYoung,0-17,30000\nYoung,18-44,20000\n");
        Path study = Files.writeString(
                folder.resolve("study.yaml"),
                "model: town\npopulation: {size: 5000}\nreplicates: 2\ndata: {population: ages.csv}\n");
        assertThat(Exitwave.attempt("run", study, "--out", folder.resolve("out"))
                        .err())
                .contains(ages.getFileName().toString(), "--area", "Young");
        Exitwave.run("run", study, "--area young --no-report --out", folder.resolve("out"));
        Path summary = folder.resolve("out/summary.csv");
        assertThat(Exitwave.value(summary, "mean", "infections_age_45-64")).isZero();
        assertThat(Exitwave.value(summary, "mean", "infections"))
                .isCloseTo(50_000 * Exitwave.value(summary, "mean", "attack_rate"), within(1.0));
    }

    @Test
    @Tag("slow")
    void aFitKeepsEachDrawsHistoryAndIsReusedWithoutItsFiles() throws IOException {
        Path source = folder.resolve("source");
        Exitwave.run(
                "run town-exit --scenario hold --replicates 4 --no-report --set population.size=200000 --out", source);
        String small =
                "run ons-town --scenario shops --no-report --replicates 30 --set population.size=150000 --set fit.method=smoother --set fit.members=60 --set fit.steps=8 --set fit.renewal= --set data.area= --population 56286961 --deaths";
        Exitwave fitted = Exitwave.run(small, source, "--out", folder.resolve("fit"));
        assertThat(fitted.err()).contains("typed timetable stands in", "the usual targets are England's");
        assertThat(Exitwave.diagnostic(folder.resolve("fit"), "deaths_fitted"))
                .isCloseTo(Exitwave.diagnostic(folder.resolve("fit"), "deaths_observed"), withinPercentage(10));
        assertThat(Exitwave.diagnostic(folder.resolve("fit"), "deaths_fitted_upper")
                        / Exitwave.diagnostic(folder.resolve("fit"), "deaths_fitted_lower"))
                .isLessThan(1.4);
        Exitwave.run(small, source, "--threads 1 --fit", folder.resolve("fit"), "--out", folder.resolve("reused"));
        assertThat(folder.resolve("reused/daily.csv")).hasSameBinaryContentAs(folder.resolve("fit/daily.csv"));
        assertThat(Exitwave.run(small, source, "--set fit.runs=540 --out", folder.resolve("short"))
                        .err())
                .contains("the budget allowed 1 of its 8 steps");
    }

    @Test
    void anExitAfterAnUncontrolledEpidemicIsWarnedOfAndAPercentageIsSuggested() {
        String exit = "run town-exit --replicates 2 --scenario shops --set population.size=20000 --no-report --out";
        assertThat(Exitwave.run(exit, folder.resolve("free"), "--set rules=[] --set season=0")
                        .err())
                .contains("the epidemic is over, before any scenario begins on 2020-06-15", "--fit");
        assertThat(Exitwave.run(exit, folder.resolve("held")).err()).doesNotContain("the epidemic is over");
        assertThat(Exitwave.attempt(exit, folder.resolve("typed"), "--set scenarios.shops.rules.0.attendance=80")
                        .err())
                .contains("for a percentage write 80%");
    }

    private Path mobilityThatFallsInMarch() throws IOException {
        return Files.write(
                folder.resolve("mobility.csv"),
                Stream.concat(
                                Stream.of(
                                        "Entity,Code,Day,retail_and_recreation,grocery_and_pharmacy,residential,transit_stations,parks,workplaces"),
                                LocalDate.of(2020, 2, 15)
                                        .datesUntil(LocalDate.of(2020, 9, 15))
                                        .map(day -> "Utopia,UTO," + day
                                                + (day.isBefore(LocalDate.of(2020, 3, 20))
                                                        ? ",0,0,0,0,0,0"
                                                        : ",-70,-70,20,-70,0,-75")))
                        .toList());
    }

    @Test
    void aSweepOverASavedOrFreshFitKeepsItsMobilityAndItsEngine() throws IOException {
        Path source = folder.resolve("source");
        Exitwave.run(
                "run town-exit --scenario hold --replicates 2 --no-report --set population.size=50000 --out", source);
        String small =
                "run ons-town --scenario shops --no-report --replicates 4 --set population.size=30000 --set fit.members=30 --set fit.steps=2 --set fit.renewal= --set data.area= --deaths";
        Path fit = folder.resolve("fit");
        Exitwave.run(
                small,
                source,
                "--mobility",
                mobilityThatFallsInMarch(),
                List.of("--set", "sweep={grid: {scenarios.shops.rules.0.attendance: [1, 0.5]}}"),
                "--out",
                fit);
        for (String measure : List.of("work_days_lost", "deaths")) {
            assertThat(Exitwave.rows(fit.resolve("sweep.csv")).stream()
                            .filter(row -> row.get("point").equals("1")
                                    && row.get("scenario").equals("shops")
                                    && row.get("measure").equals(measure))
                            .map(row -> Double.parseDouble(row.get("mean"))))
                    .containsExactly(Exitwave.value(fit.resolve("summary.csv"), "mean", "shops", measure));
        }
        assertThat(Exitwave.run(small, source, "--engine agents --fit", fit, "--out", folder.resolve("reused"))
                        .err())
                .containsPattern("keeps the saved fit's own .*engine");
        assertThat(folder.resolve("reused/daily.csv")).hasSameBinaryContentAs(fit.resolve("daily.csv"));
    }

    @Test
    void whatCannotDoWhatWasMeantIsWarnedOf() throws IOException {
        assertThat(Exitwave.run(
                                "run town-exit --scenario shops --replicates 1 --no-report --set population.size=20000 --population 9000000",
                                "--set scenarios.shops.rules.0.from=2020-03-01 --mobility",
                                mobilityThatFallsInMarch(),
                                "--out",
                                folder.resolve("out"))
                        .err())
                .contains(
                        "seeding.perDay (8000)",
                        "criticalCapacity (4100)",
                        "starts on 2020-03-01, but infections are placed until 2020-03-09",
                        "replaces the mobility report");
    }

    @Test
    void pointsThatGroupThousandsOfPeopleAreNotDecimals() throws IOException {
        Path ages = Files.writeString(
                folder.resolve("ages.csv"), "age;men;women\n0-17;7.000;6.700\n18-84;27.300;27.600\n85+;600;1.100\n");
        assertThat(PopulationTable.read(TableSource.open(ages), null, 2020, List.of())
                        .bands())
                .extracting(band -> band.men() + band.women())
                .containsExactly(13_700.0, 54_900.0, 1_700.0);
    }
}
