package org.exitwave.sim.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.ensemble.Outcome;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.state.Series;
import org.exitwave.sim.testing.Towns;
import org.exitwave.sim.town.course.TownCourse;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.people.Town;
import org.exitwave.sim.town.people.Traits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One day of contacts by a fifth of the town, for which the number infected has a closed form. */
class TownContactsTest {
    private static final double SEEDED = 0.2;
    private static final LocalDate CONTAGIOUS_ON = LocalDate.of(2020, 1, 15);

    /** All are alike and contagious for one day, and care homes are as common as schools, so that they weigh. */
    private static final TownModel ALIKE = TownModel.defaults()
            .with(Map.of("start", CONTAGIOUS_ON.minusDays(1), "end", CONTAGIOUS_ON, "policy.confinement", 0))
            .with(Map.of(
                    "disease.incubation", Map.of("meanlog", 0, "sdlog", 0.01),
                    "disease.profile", List.of(1),
                    "disease.daysBeforeOnset", 0,
                    "disease.contagiousnessShape", 1000,
                    "disease.asymptomaticShare", 0,
                    "disease.childSusceptibility", 1,
                    "places.outings.childWeight", 1,
                    "places.outings.residentWeight", 1,
                    "places.care.residents", List.of(Map.of("ages", "65+", "share", 0.5))));

    private static TownModel meetingOnlyAt(Place place, Engine engine) {
        int size = engine == Engine.FAST ? 80_000 : 8000;
        return Towns.meetingOnlyAt(place, ALIKE)
                .with(Map.of("population.size", size, "population.firstCases", (int) (SEEDED * size)));
    }

    /** Four standard errors of a Poisson count. */
    private static Percentage chance(double expected) {
        return withinPercentage(400 / Math.sqrt(expected));
    }

    /** Each case makes a Poisson number of contacts, spread evenly over the others of its room. */
    private static double expected(TownModel model, Place place, double contacts) {
        Town town = Town.of(model, 0);
        double infected = 0;
        for (int person = 0; person < town.size(); person++) {
            int kind = Traits.kind(town.traits(person));
            int others =
                    switch (place) {
                        case HOME -> town.householdEnd(person) - town.householdFirst(person) - 1;
                        case OUTINGS -> town.size() - 1;
                        default ->
                            Traits.role(kind).place() == place ? town.groupSize(kind, town.groupFirst(person)) - 1 : 0;
                    };
            double each = contacts * (place == Place.HOME ? Math.sqrt(others) : 1) / Math.max(1, others);
            infected += (1 - SEEDED) * (1 - Math.pow(1 + SEEDED * Math.expm1(-each), others));
        }
        return infected;
    }

    private static void assertInfects(TownModel model, Engine engine, Place place, double contacts) {
        Outcome outcome = Towns.runs(model, 1, engine).get(0);
        double expected = expected(model, place, contacts);
        assertThat(Towns.total(outcome, TownCourse.INFECTIONS_AT.get(place.ordinal())))
                .isCloseTo(expected, chance(expected))
                .isEqualTo(Towns.total(outcome, Series.LOCAL_INFECTIONS));
    }

    private static List<Map<String, ?>> rule(Place place, String key, Object value) {
        return List.of(Map.of("from", CONTAGIOUS_ON, "at", place.key(), key, value));
    }

    static Stream<Arguments> placesAndEngines() {
        return Stream.of(Engine.values())
                .flatMap(engine -> Stream.of(Place.values()).map(place -> Arguments.of(place, engine)));
    }

    @ParameterizedTest
    @MethodSource("placesAndEngines")
    void eachPlaceInfectsAsManyAsItsContactsSay(Place place, Engine engine) {
        assertInfects(meetingOnlyAt(place, engine), engine, place, 1);
    }

    @ParameterizedTest
    @MethodSource("placesAndEngines")
    void halfTheAttendanceIsHalfTheContacts(Place place, Engine engine) {
        assertInfects(meetingOnlyAt(place, engine).with("rules", rule(place, "attendance", 0.5)), engine, place, 0.5);
    }

    @ParameterizedTest
    @CsvSource({"SCHOOL, FAST", "WORK, FAST", "OUTINGS, FAST", "CARE, FAST", "OUTINGS, AGENTS", "CARE, AGENTS"})
    void distancingTakesItsShareOfContacts(Place place, Engine engine) {
        assertInfects(meetingOnlyAt(place, engine).with("rules", rule(place, "distancing", 0.6)), engine, place, 0.4);
    }

    @ParameterizedTest
    @CsvSource({"HOME, 1", "SCHOOL, 0.75", "WORK, 0.75", "OUTINGS, 0.75", "CARE, 1"})
    void mixingMidwinterAndHabitsActInPublicAndNotWherePeopleLive(Place place, double contacts) {
        assertInfects(
                meetingOnlyAt(place, Engine.FAST).with(Map.of("mixing", 2, "season", 0.5, "policy.distancing", 0.75)),
                Engine.FAST,
                place,
                contacts);
    }

    /** Only the old keep their distance, and the more careful of two decides. The young meet each other as usual. */
    @Test
    void theMoreCarefulOfTwoSetsTheDistancing() {
        TownModel model = meetingOnlyAt(Place.OUTINGS, Engine.FAST)
                .with("rules", List.of(Map.of("from", CONTAGIOUS_ON, "ages", "40+", "distancing", 0.8)));
        int[] people = model.population().byYearOfAge();
        double young = IntStream.of(people).limit(40).sum() / (double) model.agentCount();
        double expected = young * expected(model, Place.OUTINGS, young + 0.2 * (1 - young))
                + (1 - young) * expected(model, Place.OUTINGS, 0.2);
        assertThat(Towns.total(Towns.run(model), Series.LOCAL_INFECTIONS)).isCloseTo(expected, chance(expected));
    }

    /** Everyone infects on the day after being infected, so each day multiplies the cases by R. */
    @Test
    void withAGenerationOfOneDayTheGrowthRateIsTheLogarithmOfR() {
        assertThat(ContactSolver.growthPerDay(ALIKE.disease(), 2)).isCloseTo(Math.log(2), within(1e-6));
    }

    static Stream<Arguments> changes() {
        return Stream.of(
                Arguments.of(Map.of("disease.asymptomaticShare", 0.6, "disease.asymptomaticDose", 0.25), 0.55),
                Arguments.of(Map.of("policy.confinement", 1), 1),
                Arguments.of(Map.of("places.outings.contacts", 8), 8),
                Arguments.of(Map.of("drift", Map.of("from", CONTAGIOUS_ON, "steps", List.of(Math.log(2)))), 2),
                Arguments.of(Map.of("season", 0.5, "start", "2020-07-15", "end", "2020-07-16"), 0.5),
                Arguments.of(Map.of("season", 0.5, "start", "2020-04-14", "end", "2020-04-15"), 1),
                Arguments.of(
                        Map.of(
                                "mobility",
                                Map.of("power", 2, "timetable", List.of(Map.of("date", "2020-01-01", "outings", 0.7)))),
                        0.49));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aKeyMultipliesContactsByWhatItSays(Map<String, ?> keys, double contacts) {
        assertInfects(meetingOnlyAt(Place.OUTINGS, Engine.FAST).with(keys), Engine.FAST, Place.OUTINGS, contacts);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void childrenAreAsSusceptibleAsStated(Engine engine) {
        assertInfects(
                meetingOnlyAt(Place.SCHOOL, engine).with("disease.childSusceptibility", 0.4),
                engine,
                Place.SCHOOL,
                0.4);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void theIllWhoIsolateStillInfectAtHomeAndResidentsCannotLeave(Engine engine) {
        Function<Place, TownModel> isolating =
                place -> meetingOnlyAt(place, engine).with("policy.isolation", 1);
        assertInfects(isolating.apply(Place.HOME), engine, Place.HOME, 1);
        // Half of a care home are staff, who stay away.
        assertInfects(isolating.apply(Place.CARE).with("places.care.contacts", 0.5), engine, Place.CARE, 0.25);
        assertThat(Towns.total(
                        Towns.runs(isolating.apply(Place.WORK), 1, engine).get(0), Series.LOCAL_INFECTIONS))
                .isZero();
    }

    /** Nobody isolates, so both runs are one epidemic; and results come after a case's last contact, so none is missed. */
    @Test
    void tracingReachesThoseWhomEachCaseInfectedOnOutings() {
        LocalDate start = Towns.SMALL.start();
        TownModel model = Towns.meetingOnlyAt(Place.OUTINGS, Towns.SMALL)
                .with(Map.of(
                        "population.firstCases",
                        300,
                        "disease.asymptomaticShare",
                        0,
                        "testing",
                        Map.of("from", start, "coverage", 1, "delayDays", 10, "isolationDays", 0),
                        "tracing",
                        Map.of("from", start, "coverage", 1, "lookBackDays", 30, "isolationDays", 0)));
        Outcome all = Towns.run(model.with("places.outings.traceable", 1));
        Outcome none = Towns.run(model.with("places.outings.traceable", 0));
        assertThat(Towns.total(all, Series.CONTACTS_TRACED) - Towns.total(none, Series.CONTACTS_TRACED))
                .as("less the few who are also a case's housemate or colleague that day")
                .isPositive()
                .isCloseTo(Towns.total(all, Series.INFECTIONS_OUTINGS), withinPercentage(5));
    }
}
