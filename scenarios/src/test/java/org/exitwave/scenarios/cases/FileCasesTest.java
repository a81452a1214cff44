package org.exitwave.scenarios.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.exitwave.calibration.testing.RealData;
import org.exitwave.scenarios.testing.Exitwave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invented files, each standing for a kind of fault met in a real one. */
class FileCasesTest {
    private static final Path FILES = RealData.root().resolve("scenarios/src/test/cases/files");

    @TempDir
    Path folder;

    private static Exitwave data(Path file, String options) {
        return Exitwave.attempt("data", file, options == null ? List.of() : List.of(options.split(";")));
    }

    private static long total(Exitwave run) {
        return run.succeeded()
                .out()
                .lines()
                .skip(1)
                .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(',') + 1)))
                .sum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            area-named-new.csv | --area;New Arden | 137 | running totals
            subarea-gets-national-series.xlsx | --area;Northshire | 64 | to 2021-04-25
            two-sources-one-dropped.csv | --where;Ministry | 137 | the rows for 'Ministry'
            daily-column-starts-late.csv | | 207 | adds up to 133
            rising-daily.csv | --counts;daily | 686 | total 686
            hidden-sheet.xlsx | | 122 | sheet 'Figures'
            hidden-sheet.xlsx | --sheet;old | 244 | (old)
            dates-from-1904.xlsx | | 122 | 2020-04-01 to
            iso-date-cells.xlsx | | 122 | 2020-04-01 to
            merged-headings.xlsx | --area;Southshire | 244 | Southshire Deaths
            iso-weeks-under-week.csv | | 64 | to 2021-05-02
            iso-weeks.csv | | 315 | 2020-12-14 to 2021-01-17
            week-commencing-prefix.csv | | 64 | 2021-03-01 to 2021-04-25
            part-week.csv | | 388 | cover 3 days
            undated-count-with-label.xlsx | | 60 | warning: line 16
            split-by-age-and-sex.csv | --area;North | 50 | summed over AGEGROUP and SEX
            level-column-taken-as-area.csv | --area;Nord;--column;deces | 137 | Nord
            state-and-county-same-name.csv | --area;Arden, US | 288 | sum of 2 rows
            api-epiweek-offered.json | | 137 | England
            """)
    void isRead(String file, String options, long deaths, String said) {
        Exitwave run = data(FILES.resolve(file), options);
        assertThat(total(run)).isEqualTo(deaths);
        assertThat(run.err()).contains(said, "total " + deaths);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            metric-says-cases.csv | | These are not deaths
            rolling-sum.csv | | rolling sum
            two-sources-one-dropped.csv | | --where "Ministry" gives 137
            rising-daily.csv | | --counts daily gives 686 and --counts cumulative gives 142
            formulas-without-values.xlsx | | formulas have no saved values
            state-and-county-same-name.csv | --area;Arden | --area "Arden, US" gives 288
            long-area-name-not-suggested.csv | --area;United Arden | Did you mean 'United Arden of East and West'?
            """)
    void stopsWithTheCauseAndTheMend(String file, String options, String said) {
        Exitwave run = data(FILES.resolve(file), options);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains(said);
    }

    @Test
    void aTableOfCasesIsRefusedByItsNameOrItsLanguage() throws IOException {
        Path confirmed = Files.copy(
                FILES.resolve("area-named-new.csv"), folder.resolve("time_series_covid19_confirmed_global.csv"));
        assertThat(data(confirmed, "--area;New Arden").code()).isEqualTo(2);
        Path swedish = Files.writeString(
                folder.resolve("a.csv"), "Datum,Antal_fall,Antal_avlidna\n2020-04-01,500,7\n2020-04-02,400,5\n");
        assertThat(total(data(swedish, null))).isEqualTo(12);
    }

    @Test
    void backlogsAndTailsAreMendedAsTheKeysSay() {
        Path backlog = FILES.resolve("../fits/backlog.csv");
        Exitwave spread = data(backlog, "--set;data.spreadBack=2020-06-19");
        assertThat(total(spread)).isEqualTo(total(data(backlog, null)));
        assertThat(spread.out()).contains("2020-06-19,all,65");
        assertThat(spread.err()).doesNotContain("warning");
        assertThat(data(FILES.resolve("../fits/incomplete-tail.csv"), "--set;data.completeness=[20%, 10%]")
                        .out())
                .endsWith("all,65\n2020-06-21,all,70\n");
    }

    @ParameterizedTest
    @CsvSource({
        "publishedweek522021.xlsx, England, 150081",
        "publicationfileweek032023.xlsx, England, 33306",
        "jhu_time_series_covid19_deaths_global_four_countries.csv, United Kingdom, 178749",
        "jhu_time_series_covid19_deaths_global_four_countries.csv, Ireland, 7381"
    })
    void laterPublishedFilesGiveTheirPublishersTotals(String file, String area, long deaths) {
        assertThat(total(data(RealData.file(file), "--area;" + area))).isEqualTo(deaths);
    }
}
