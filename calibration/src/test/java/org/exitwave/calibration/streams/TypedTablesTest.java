package org.exitwave.calibration.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.exitwave.calibration.mortality.Count;
import org.exitwave.calibration.mortality.Selection;
import org.exitwave.calibration.tables.TableSource;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.policy.AgeRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTablesTest {
    private static final Selection ANY = Selection.NOTHING;

    /** Lines are separated by bars. */
    private static TableSource file(String lines) {
        return TableSource.of("typed.csv", lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    }

    private static DoseTable doses(String lines) {
        return DoseTable.read(file(lines), ANY, null);
    }

    private static LocalDate march(int day) {
        return LocalDate.of(2021, 3, day);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,age,first,second|2021-03-01,80+,100,0|2021-03-02,80+,60,20|2021-03-01,18-79,10,0|2021-03-02,18-79,4,0",
                "Day;From age;To age;Dose 1;Dose 2|1 March 2021;80;;100;0|1 March 2021;18;79;10;0|2 March 2021;80;;60;20|2 March 2021;18;79;4;",
                "date,age group,cumulative 1st doses,cumulative 2nd doses|2021-03-01,80 and over,100,0|,18 to 79,10,0|2021-03-02,80 and over,160,20|,18 to 79,14,0",
                "date,age,first,second|yyyy-mm-dd,years,-,-|2021-03-01,80+,100,0|2021-03-02,80+,60,20|2021-03-01,18-79,10,0|2021-03-02,18-79,4,0",
                "date,age,dose,count|2021-03-01,80+,1,100|2021-03-01,18-79,1,10|2021-03-02,80+,1,60|2021-03-02,80+,2,20|2021-03-02,18-79,1,4",
                "date,dose,18-79,80+|2021-03-01,first,10,100|2021-03-02,first,4,60|2021-03-02,second,0,20",
                "date,age,vaccine,first,second|2021-03-01,80+,A,70,0|2021-03-01,80+,B,30,0|2021-03-02,80+,A,60,20|2021-03-01,18-79,A,10,0|2021-03-02,18-79,B,4,0",
                "date,age,first,second|2021-03-01,80+,100,0|2021-03-02,80+,60,20|2021-03-01,18_79,10,0|2021-03-02,18_79,4,0|2021-03-01,18+,110,0|2021-03-02,18+,64,20|2021-03-02,All,174,20",
                "date,age,first,second|2021-03-01,80-99,90,0|2021-03-01,100+,10,0|2021-03-02,80-99,60,20|2021-03-01,18-79,10,0|2021-03-02,18-79,4,0",
                """
        {"body":[{"date":"2021-03-02","vaccinationsAgeDemographics":[
          {"age":"80+","cumPeopleVaccinatedFirstDoseByVaccinationDate":160,"newPeopleVaccinatedFirstDoseByVaccinationDate":60,"cumPeopleVaccinatedCompleteByVaccinationDate":25,
           "cumPeopleVaccinatedSecondDoseByVaccinationDate":20,"cumVaccinationFirstDoseUptakeByVaccinationDatePercentage":1.6,"VaccineRegisterPopulationByVaccinationDate":10000},
          {"age":"18_79","cumPeopleVaccinatedFirstDoseByVaccinationDate":14}],"areaName":"Arden"},
         {"date":"2021-03-01","areaName":"Arden","vaccinationsAgeDemographics":[
          {"age":"80+","cumPeopleVaccinatedFirstDoseByVaccinationDate":100,"cumPeopleVaccinatedSecondDoseByVaccinationDate":0},
          {"age":"18_79","cumPeopleVaccinatedFirstDoseByVaccinationDate":10}]}]}"""
            })
    void everyLayoutOfDosesGivesTheSameDays(String lines) {
        DoseTable table = doses(lines);
        assertThat(table.first()).isEqualTo(march(1));
        assertThat(table.bands())
                .containsExactly(
                        new DoseTable.Band(
                                AgeRange.parse("18-79"),
                                List.of(List.of(10.0, 4.0), List.of(0.0, 0.0), List.of(0.0, 0.0))),
                        new DoseTable.Band(
                                AgeRange.parse("80+"),
                                List.of(List.of(100.0, 60.0), List.of(0.0, 20.0), List.of(0.0, 0.0))));
    }

    @Test
    void aWeekOfDosesIsSpreadOverItsDaysAndOneThatOnlyBeginsByTheCutIsLeftOut() {
        String weeks = "week commencing,age,first|2021-03-01,80+,700|2021-03-08,80+,140|2021-03-15,80+,70";
        assertThat(doses(weeks).last()).isEqualTo(march(21));
        DoseTable cut = DoseTable.read(file(weeks), ANY, march(20));
        assertThat(cut.last()).isEqualTo(march(14));
        assertThat(List.of(6, 7, 14))
                .map(day -> cut.bands().get(0).given(1, day))
                .containsExactly(100.0, 20.0, 0.0);
    }

    @Test
    void aGapInRunningTotalsIsSharedAndAFallIsTakenOffTheDaysBefore() {
        DoseTable table =
                doses("date,people_vaccinated|2021-03-01,10|2021-03-02,|2021-03-03,50|2021-03-04,80|2021-03-05,75");
        assertThat(table.bands().get(0).daily().get(0)).containsExactly(10.0, 20.0, 20.0, 25.0, 0.0);
        assertThat(table.warnings())
                .anyMatch(text -> text.contains("no ages"))
                .anyMatch(text -> text.contains("revision"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "date,age,first|2021-03-01,60-79,5|2021-03-01,70+,9 ! bands 60-79 and 70+ overlap",
                "date,age,first|2021-03-01,60-69,500|2021-03-01,70+,900|2021-03-01,60+,300 ! overlap",
                "date,age,first,second|2021-03-01,80+,500,0|2021-03-02,80+,0,600 ! by 2021-03-02 ages 80+ have more second doses (600) than first (500)",
                "date,age,first,second,third|2021-03-01,80+,500,100,200 ! more third doses",
                "date,age,first|2021-03-01,old,5 ! is not a band of ages",
                "date,age,first|2021-03-01,80+,many|2021-03-02,80+,5 ! line 2",
                "date,age,first|2021-03-01,80+,5|2021-03-01,80+,6 ! differs from line 2",
                "date,age,first|2021-03-01,80+,5|2021-02-30,80+,6 ! is not a date",
                "date,age,first|2021-03-01,80+,5|2121-03-02,80+,6 ! check the years",
                "date,age,first|2021-03-01,80+,1,234 ! more cells than the header",
                "date,age,first dose uptake %|2021-03-01,80+,5 ! coverage in per cent will not do",
                "date,age,first|2021-03-01,80+,23.284|2021-03-02,80+,1500 ! thousands or decimals",
                "date,deaths|2021-03-01,5 ! no column holds counts of doses",
                "date,area,first|2021-03-01,North,5|2021-03-01,South,6 ! it has 2 areas",
                "date,source,first|2021-03-01,A,5|2021-03-01,B,6 ! rival series"
            })
    void badDosesAreRefused(String lines, String message) {
        assertThatThrownBy(() -> doses(lines))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("typed.csv")
                .hasMessageContaining(message);
    }

    private static List<Integer> perCent(SchoolAttendance schools) {
        return schools.shares().stream()
                .map(share -> (int) Math.round(100 * share))
                .toList();
    }

    @Test
    void weekendsTakeTheDayBesideThemAndAMissingWeekIsAHolidayUnlessACalendarSaysOtherwise() {
        TableSource file = file(
                "date,attendance|2021-03-04,90%|2021-03-05,88%|2021-03-06,0%|2021-03-15,78%|2021-03-17,80%|2021-03-18,80%");
        SchoolAttendance alone = SchoolAttendance.read(file, null, ANY, null);
        assertThat(perCent(alone)).containsExactly(90, 88, 88, 1, 1, 1, 1, 1, 1, 1, 78, 78, 79, 80, 80);
        assertThat(alone.warnings())
                .singleElement()
                .asString()
                .contains("2021-03-08 to 2021-03-12", "taken for a holiday");

        TableSource calendar = file(
                "from,to,kind|2021-03-01,2021-03-31,closed to some|2021-03-09,2021-03-10,half-term|2021-03-20,2021-03-30,holiday");
        SchoolAttendance listed = SchoolAttendance.read(file, calendar, ANY, march(22));
        assertThat(perCent(listed))
                .containsExactly(90, 88, 88, 88, 88, 1, 1, 78, 78, 78, 78, 78, 79, 80, 80, 80, 1, 1, 1);
        assertThat(listed.termShare()).isCloseTo(0.832, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,attendance|2021-03-04,90|2021-03-05,holiday|2021-03-08,80",
                "date,share present,holiday|2021-03-04,0.9,no|2021-03-05,,yes|2021-03-08,0.8,no",
                "date;absence (%);note|2021-03-04;10,0;last day before the break|2021-03-05;100;Bank holiday|2021-03-08;20;",
                "from,to,attendance|2021-03-04,2021-03-04,90%|2021-03-05,2021-03-05,half-term|2021-03-06,2021-03-08,80%"
            })
    void aHolidayMayBeMarkedInTheFile(String lines) {
        assertThat(perCent(SchoolAttendance.read(file(lines), null, ANY, null))).containsExactly(90, 1, 1, 80, 80);
    }

    @Test
    void aFewDatesFarApartAreLevelsThatHoldAndNotHolidays() {
        SchoolAttendance schools = SchoolAttendance.read(
                file("date,attendance|2021-01-05,15%|2021-03-08,90%|2021-06-01,80%"), null, ANY, null);
        assertThat(schools.on(march(5))).hasValue(0.15);
        assertThat(schools.on(march(31))).hasValue(0.9);
        assertThatThrownBy(() -> SchoolAttendance.read(file("date,attendance|2021-03-01,8500"), null, ANY, null))
                .hasMessageContaining("not their number");
    }

    @Test
    void admissionsAreCountsOfDaysOrWeeksAndNeverBedsOrDeaths() {
        Admissions weekly = Admissions.read(
                file("week ending,hospitalCases,newAdmissions|2021-03-07,900,70|2021-03-14,800,35|2021-03-21,700,x9"),
                ANY,
                march(20));
        assertThat(weekly.counts())
                .containsExactly(new Count(march(1), march(7), 70), new Count(march(8), march(14), 35));
        for (String heading : List.of("hospital_beds", "deaths")) {
            assertThatThrownBy(() -> Admissions.read(file("date," + heading + "|2021-03-01,5|2021-03-02,4"), ANY, null))
                    .hasMessageContaining("not admissions");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,percent,lower,upper|2021-03-01,2021-03-07,0.5,0.25,1",
                "Start date;End date;Prevalence;95% lower;95% upper|01.03.2021;07.03.2021;0,5%;0,25%;1%",
                "from date,to date,estimate,lower,upper|,,%,-,-|2021-03-01,2021-03-07,0.5,0.25,1",
                "week ending,share positive,low,high|2021-03-07,0.005,0.0025,0.01",
                "week commencing,\"positive per 100,000\",lower,upper|2021-03-01,500,250,\"1000\""
            })
    void aSurveyIsReadInItsOwnUnit(String lines) {
        assertThat(Positivity.read(Positivity.Of.SWABS, file(lines), ANY, null).estimates())
                .containsExactly(new Estimate(march(1), march(7), 0.005, 0.0025, 0.01));
    }

    /** Newcombe (1998), Statistics in Medicine 17, gives 0.2553 to 0.3662 for 81 of 263. */
    @Test
    void aSampleWithoutAnIntervalGetsWilsons() {
        Estimate estimate = Positivity.read(
                        Positivity.Of.BLOOD, file("date,tested,positive|2021-03-01,263,81"), ANY, null)
                .estimates()
                .get(0);
        assertThat(new double[] {estimate.lower(), estimate.upper()})
                .containsExactly(new double[] {0.2553, 0.3662}, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "date,prevalence|2021-03-01,0.5 ! 0.5% or 50%",
                "date,percent,lower,upper|2021-03-01,0.5,0.6,0.9 ! outside its interval",
                "date,percent with antibodies|2021-03-01,50 ! holds antibodies",
                "date,per_10000_per_day|2021-03-01,5 ! holds new infections",
                "from,to,percent|2021-03-09,2021-03-01,0.5 ! before it begins",
                "date,tested,positive|2021-03-01,5,9 ! of those tested"
            })
    void badSurveysAreRefused(String lines, String message) {
        assertThatThrownBy(() -> Positivity.read(Positivity.Of.SWABS, file(lines), ANY, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,Wild type,ALPHA,delta,total|2021-03-01,5,20,1,26",
                "date,lineage,count|2021-03-01,B.1.177,3|2021-03-01,B.1.1.70,2|2021-03-01,B.1.1.7,19|2021-03-01,Q.4,1|2021-03-01,AY.4.2,1|2021-03-01,B.1.351,7|2021-03-01,None,8",
                "areaName,date,variant,cumWeeklySequenced,newWeeklyPercentage|Arden,2021-03-01,Other,5,19.2|Arden,2021-03-01,V-20DEC-01 (Alpha),20,76.9|Arden,2021-03-01,V-21APR-02 (Delta B.1.617.2),1,3.8"
            })
    void strainsAreKnownByNameOrLineage(String lines) {
        StrainCounts counts = StrainCounts.read(file(lines), ANY, null, List.of("original", "Alpha", "delta"));
        assertThat(counts.samples()).containsExactly(new StrainCounts.Sample(march(1), march(1), List.of(5L, 20L, 1L)));
        assertThat(counts.warnings().toString().contains("beta (7)")).isEqualTo(lines.contains("B.1.351"));
    }

    @Test
    void aStudyMayNameItsStrainsByLineageOrAsItLikes() {
        TableSource file = file(
                "date,strain,cases|2021-03-01,BA.1.1,4|2021-03-01,BA.2.9,3|2021-03-01,Alpha,2|2021-03-01,Arden strain,1");
        assertThat(StrainCounts.read(file, ANY, null, List.of("omicron", "ba.2", "B.1.1.7", "arden"))
                        .samples()
                        .get(0)
                        .counts())
                .containsExactly(4L, 3L, 2L, 1L);
        assertThatThrownBy(() -> StrainCounts.read(file("date,alpha,delta|2021-03-01,0.4,0.6"), ANY, null, List.of()))
                .hasMessageContaining("not shares");
    }

    @Test
    void whatIsPassedOverIsWarnedOf() {

        assertThat(doses("date,first,second|2021-03-01,90,0|2021-03-02,n/a,5").warnings())
                .contains("typed.csv: line 3: a missing count is taken as 0");
        TableSource calendar = file("from,to,kind|2021-03-02,2021-03-02,lomaviikko|2021-03-03,2021-03-03,holiday");
        assertThat(SchoolAttendance.read(file("date,attendance|2021-03-01,90|2021-03-04,80"), calendar, ANY, null)
                        .warnings())
                .singleElement()
                .asString()
                .contains("'lomaviikko'");
    }

    @Test
    void aRowOfUnitsOrALeadingCommentHidesNoHeading() {
        for (String lines : List.of(
                "date,admissions|,cumulative|2021-03-01,5|2021-03-02,7",
                "// exported|[{\"date\":\"2021-03-01\",\"admissions\":5},{\"date\":\"2021-03-02\",\"admissions\":2}]")) {
            assertThat(Admissions.read(file(lines), ANY, null).counts())
                    .extracting(Count::value)
                    .containsExactly(5L, 2L);
        }
    }

    @Test
    void aWorkbooksPerCentFormatAndItsNumbersPastedAsTextAreReadAsTheyLook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Figures");
            List<String> cells =
                    List.of("date", "first", "percent positive", "2021-03-01", "54.076", "", "2021-03-02", "1.200", "");
            IntStream.range(0, cells.size()).forEach(i -> sheet.value(i / 3, i % 3, cells.get(i)));
            sheet.value(1, 2, 0.0027);
            sheet.style(1, 2).format("0.00%").set();
        }
        TableSource file = TableSource.of("typed.xlsx", bytes.toByteArray());
        assertThat(DoseTable.read(file, ANY, null).bands().get(0).daily().get(0))
                .containsExactly(54_076.0, 1200.0);
        assertThat(Positivity.read(Positivity.Of.SWABS, file, ANY, null)
                        .estimates()
                        .get(0)
                        .share())
                .isCloseTo(0.0027, within(1e-12));
    }
}
