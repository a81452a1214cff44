package org.exitwave.calibration.agents;

import java.util.List;
import java.util.stream.Stream;
import org.exitwave.calibration.results.Measure;
import org.exitwave.calibration.results.Measures;
import org.exitwave.sim.input.Unit;

/** The measures that the town and the square share. */
public final class AgentMeasures {
    public static final String SECOND_WAVE = "second_wave";
    public static final String DAYS_IN_LOCKDOWN = "days_in_lockdown";
    public static final String DAYS_TRIGGERED = "days_triggered";
    public static final String FATALITY_RATIO = "fatality_ratio";
    public static final String RESTRICTION_DAYS = "restriction_days";
    public static final String CONTACT_SHARE = "contact_share";
    public static final String PEAK_CRITICAL = "peak_critical";
    public static final String DAYS_OVER_CAPACITY = "days_over_capacity";
    public static final String ISOLATION_DAYS = "isolation_days";
    public static final String STILL_RISING = "still_rising";
    public static final String DEATHS_BY_AGE = "deaths_age_";

    public static final List<Measure> ALL = List.of(
            Measure.harm(SECOND_WAVE, Unit.INDICATOR, "A second wave"),
            Measure.harm(DAYS_TRIGGERED, Unit.DAYS, "Days tightened by a trigger"),
            Measure.harm(DAYS_IN_LOCKDOWN, Unit.DAYS, "Days in lockdown"),
            Measure.harm(RESTRICTION_DAYS, Unit.DAYS, "Restriction, in days of no contact"),
            Measure.harm(ISOLATION_DAYS, Unit.PERSON_DAYS, "Days spent in isolation or quarantine"),
            Measure.harm(
                    STILL_RISING,
                    Unit.INDICATOR,
                    "The mean or the median run is still growing on the last day, so the scenario's peaks, chances and totals are lower bounds"),
            Measure.neutral(FATALITY_RATIO, Unit.SHARE, "Infection fatality ratio"),
            Measure.harm(Measures.CRITICAL, Unit.PEOPLE, "Critically ill"),
            Measure.harm(PEAK_CRITICAL, Unit.PEOPLE, "Peak critical cases"),
            Measure.harm(DAYS_OVER_CAPACITY, Unit.DAYS, "Days over capacity"),
            Measure.harm("peak_critical_over_capacity", Unit.NONE, "Peak critical cases as a multiple of capacity"),
            Measure.harm(DEATHS_BY_AGE + "*", Unit.PEOPLE, "Deaths in an age band"),
            Measure.gain(CONTACT_SHARE, Unit.SHARE, "Close contact, against normal"),
            Measure.harm("case_rt", Unit.NONE, "Case reproduction number, by day of infection"),
            Measure.neutral("positive_tests", Unit.PEOPLE, "Positive tests"),
            Measure.neutral("contacts_traced", Unit.PEOPLE, "Contacts traced"),
            Measure.gain("vaccinated", Unit.PEOPLE, "People with at least one dose"),
            Measure.harm(Measures.DEATHS_OF_INFECTED, Unit.PEOPLE, "Deaths of all who are infected by the end"),
            Measure.harm(Measures.FINAL_RT, Unit.NONE, "Reproduction number in the last week"));

    private AgentMeasures() {}

    /** Those of every model, these, and one model's own. */
    public static List<Measure> and(Measure... own) {
        return Measures.usualAnd(Stream.concat(ALL.stream(), Stream.of(own)).toList());
    }
}
