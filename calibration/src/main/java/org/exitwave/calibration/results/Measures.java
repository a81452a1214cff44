package org.exitwave.calibration.results;

import java.util.List;
import java.util.stream.Stream;

/** The names of the measures that several models share. */
public final class Measures {
    public static final String DEATHS = "deaths";
    public static final String DEATHS_REPORTED = "deaths_reported";
    public static final String INFECTIONS = "infections";
    public static final String INFECTED_SHARE = "infected_share";
    public static final String RT = "rt";
    public static final String CRITICAL = "critical";
    public static final String EXCESS_DEATHS = "excess_deaths";
    public static final String EXCESS_INFECTIONS = "excess_infections";
    public static final String ATTACK_RATE = "attack_rate";
    public static final String SUSCEPTIBLE_SHARE = "susceptible_share";
    public static final String PEAK_INFECTED_SHARE = "peak_infected_share";

    public static final String DEATHS_OF_INFECTED = "deaths_of_infected";
    public static final String FINAL_RT = "final_rt";

    /** A figure that ends in the first has a twin that ends in the second: how much less it is than in the baseline. */
    public static final String DAYS_LOST = "_days_lost";

    public static final String DAYS_WON = "_days_won";

    private Measures() {}

    /** The measures that the models share, and a model's own, which are separated by spaces. */
    public static List<String> usualAnd(String own) {
        return Stream.concat(
                        Stream.of(
                                DEATHS,
                                DEATHS_REPORTED,
                                INFECTIONS,
                                INFECTED_SHARE,
                                RT,
                                EXCESS_DEATHS,
                                EXCESS_INFECTIONS,
                                ATTACK_RATE,
                                SUSCEPTIBLE_SHARE,
                                PEAK_INFECTED_SHARE),
                        Stream.of(own.split(" ")).filter(name -> !name.isEmpty()))
                .toList();
    }
}
