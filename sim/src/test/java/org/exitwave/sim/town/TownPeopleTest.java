package org.exitwave.sim.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.town.model.TownModel;
import org.exitwave.sim.town.people.Role;
import org.exitwave.sim.town.people.Town;
import org.exitwave.sim.town.people.Traits;
import org.junit.jupiter.api.Test;

class TownPeopleTest {
    private static final TownModel MODEL = TownModel.defaults().with("population.size", 200_000);
    private static final Town TOWN = Town.of(MODEL, 0);

    private static double share(Role role) {
        return IntStream.range(0, TOWN.size())
                        .filter(person -> Traits.role(TOWN.traits(person)) == role)
                        .count()
                / 200_000.0;
    }

    private static List<int[]> households(Town town) {
        return IntStream.range(0, town.size())
                .filter(person -> town.householdFirst(person) == person && !Traits.isResident(town.traits(person)))
                .mapToObj(first -> IntStream.range(first, town.householdEnd(first))
                        .map(member -> Traits.ageYears(town.traits(member)))
                        .toArray())
                .toList();
    }

    @Test
    void itHasEnglandsHouseholdsPupilsWorkersAndResidents() {
        List<int[]> homes = households(TOWN);
        assertThat(homes.stream().mapToInt(home -> home.length).average().orElseThrow())
                .isCloseTo(2.3, within(0.05));
        assertThat(homes.stream().filter(home -> home.length == 1).count() / (double) homes.size())
                .isCloseTo(0.29, within(0.015));
        assertThat(share(Role.PUPIL)).isCloseTo(0.17, within(0.005));
        assertThat(share(Role.WORKER) + share(Role.CARER)).isCloseTo(0.48, within(0.01));
        assertThat(share(Role.RESIDENT)).isCloseTo(0.0056, within(0.0002)).isEqualTo(share(Role.CARER));
    }

    @Test
    void everyoneOfEachAgeIsHousedOnceAndChildrenLiveWithAdultsAGenerationOlder() {
        int[] ages = new int[100];
        IntStream.range(0, TOWN.size()).forEach(person -> ages[Traits.ageYears(TOWN.traits(person))]++);
        assertThat(ages).isEqualTo(MODEL.population().byYearOfAge());
        List<int[]> families =
                households(TOWN).stream().filter(home -> home[0] < 18).toList();
        assertThat(families).allMatch(home -> home[home.length - 1] >= 18);
        assertThat(families.stream()
                        .mapToInt(home -> home[home.length - 1] - home[0])
                        .average()
                        .orElseThrow())
                .isCloseTo(30, within(1.5));
    }

    @Test
    void eachGroupIsOfOneKindAndHoldsThoseWhoBelongToIt() {
        for (int person = 0; person < TOWN.size(); person += 7) {
            int kind = Traits.kind(TOWN.traits(person));
            Place place = Traits.role(kind).place();
            int first = TOWN.groupFirst(person);
            int[] group = IntStream.range(first, first + TOWN.groupSize(kind, first))
                    .map(TOWN::member)
                    .toArray();
            if (place == null) {
                assertThat(group).isEmpty();
                continue;
            }
            assertThat(group)
                    .contains(person)
                    .hasSizeLessThanOrEqualTo(MODEL.places().capacity(place));
            assertThat(IntStream.of(group)
                            .map(TOWN::traits)
                            .allMatch(other -> Traits.role(other).place() == place
                                    && (place != Place.SCHOOL || Traits.ageYears(other) == Traits.ageYears(kind))))
                    .isTrue();
        }
    }

    private static TownModel aged(double children, double adults) {
        return MODEL.with(Map.of(
                "population.size",
                5000,
                "population.ages",
                List.of(
                        Map.of("ages", "0-17", "men", children, "women", 0),
                        Map.of("ages", "18-60", "men", adults, "women", 0))));
    }

    @Test
    void aVeryYoungCountryGetsLargerFamilies() {
        assertThat(households(Town.of(aged(70, 30), 0)))
                .allMatch(home -> home.length <= 8 && home[home.length - 1] >= 18)
                .anyMatch(home -> home.length > 6);
    }

    @Test
    void anImpossibleTownIsRefused() {
        assertThatThrownBy(() -> Town.of(aged(1, 0), 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("5000 children and 0 adults");
        assertThatThrownBy(() -> MODEL.with("places.school.size", 0)).hasMessageContaining("places.school.size");
        assertThatThrownBy(() ->
                        Town.of(MODEL.with("places.work.employment", List.of(Map.of("ages", "0+", "share", 0))), 0))
                .hasMessageContaining("care homes need");
    }

    @Test
    void theTownFollowsItsOwnSeedAndNotTheReplicate() {
        Function<Town, List<Integer>> seats =
                town -> IntStream.range(0, 50).mapToObj(town::member).toList();
        assertThat(seats.apply(Town.of(MODEL, 3)))
                .isEqualTo(seats.apply(TOWN))
                .isNotEqualTo(seats.apply(Town.of(MODEL.with("population.seed", 2), 0)))
                .isNotEqualTo(seats.apply(Town.of(MODEL.with("population.perReplicate", true), 3)));
    }
}
