package org.exitwave.sim.policy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;
import org.jspecify.annotations.Nullable;

/** Everything dated that happens to an epidemic. A study has one, and each scenario adds its own. */
public record Plan(
        @Key(help = "Dated changes of policy.") List<Rule> rules,

        @Key(help = "Restrictions that the epidemic switches on and off.")
        List<Trigger> triggers,

        @Key(help = "Testing and isolation of people with symptoms.") @Nullable
        Testing testing,

        @Key(help = "Tracing of the contacts of positive cases.") @Nullable
        Tracing tracing,

        @Key(help = "Quarantine of households.") @Nullable Quarantine quarantine,
        @Key(help = "A vaccination campaign.") @Nullable Vaccination vaccination,
        @Key(help = "Infections brought from abroad.") List<Importation> imports,

        @Key(
                help =
                        "In the town, whether mobility is held after mobility.heldAfter, or goes on as observed. Without it, held.")
        @Nullable
        Behaviour behaviour)
        implements Setting<Plan> {

    /** Refuses contradictions, and dates before the calendar begins. */
    public void check(LocalDate firstDatedDay) {
        for (int later = 0; later < rules.size(); later++) {
            Rule rule = rules.get(later);
            checkDated("rules[" + later + "].from", rule.from(), firstDatedDay);
            for (int earlier = 0; earlier < later; earlier++) {
                Optional<String> part = rule.clashWith(rules.get(earlier));
                if (part.isPresent()) {
                    throw new BadInputException(
                            "rules[" + later + "]." + part.get(),
                            "contradicts rules[" + earlier + "], which also starts on " + rule.from()
                                    + " for the same people; remove one, or change its date");
                }
            }
        }
        for (int i = 0; i < imports.size(); i++) {
            checkDated("imports[" + i + "].from", imports.get(i).from(), firstDatedDay);
        }
        checkDated("testing.from", testing == null ? null : testing.from(), firstDatedDay);
        checkDated("tracing.from", tracing == null ? null : tracing.from(), firstDatedDay);
        checkDated("quarantine.from", quarantine == null ? null : quarantine.from(), firstDatedDay);
        checkDated("vaccination.from", vaccination == null ? null : vaccination.from(), firstDatedDay);
    }

    private static void checkDated(String key, @Nullable LocalDate date, LocalDate firstDatedDay) {
        if (date != null && date.isBefore(firstDatedDay)) {
            throw new BadInputException(
                    key,
                    date + " is before the calendar begins on " + firstDatedDay
                            + "; move it later, or give an earlier 'start' or 'anchor.date'");
        }
    }

    /**
     * This plan with a scenario's additions: lists are joined, and a programme replaces the one of its kind. The
     * scenario's rules come last, and within each plan so do those that name a place.
     */
    public Plan plus(Plan more) {
        return new Plan(
                joined(placesLast(rules), placesLast(more.rules)),
                joined(triggers, more.triggers),
                more.testing != null ? more.testing : testing,
                more.tracing != null ? more.tracing : tracing,
                more.quarantine != null ? more.quarantine : quarantine,
                more.vaccination != null ? more.vaccination : vaccination,
                joined(imports, more.imports),
                more.behaviour != null ? more.behaviour : behaviour);
    }

    /** This plan as it runs when no scenario adds to it. */
    public Plan alone() {
        return plus(new Plan(List.of(), List.of(), null, null, null, null, List.of(), null));
    }

    private static List<Rule> placesLast(List<Rule> rules) {
        return rules.stream()
                .sorted(Comparator.comparing(rule -> rule.at() != null))
                .toList();
    }

    /** The first day on which adding {@code more} can change an epidemic's state; {@code MAX} if it never can. */
    public LocalDate partsFrom(Plan more) {
        List<LocalDate> starts = new ArrayList<>(List.of(LocalDate.MAX));
        more.rules.forEach(rule -> starts.add(rule.from()));
        more.triggers.forEach(trigger -> starts.add(Objects.requireNonNullElse(trigger.from(), LocalDate.MIN)));
        more.imports.forEach(importation -> starts.add(importation.from()));
        for (Plan plan : List.of(this, more)) {
            if (more.testing != null && plan.testing != null) {
                starts.add(plan.testing.from());
            }
            if (more.tracing != null && plan.tracing != null) {
                starts.add(plan.tracing.from().minusDays(plan.tracing.memoryDays()));
            }
            if (more.quarantine != null && plan.quarantine != null) {
                starts.add(plan.quarantine.from());
            }
            if (more.vaccination != null && plan.vaccination != null) {
                starts.add(plan.vaccination.from());
            }
        }
        return Collections.min(starts);
    }

    /** An age rule with no end that keeps a later rule for everyone from reaching those ages. */
    public Optional<Rule> ageRuleOutlastingAnother() {
        return rules.stream()
                .filter(rule -> rule.ages() != null && rule.until() == null)
                .filter(rule -> rules.stream()
                        .anyMatch(later -> later.ages() == null
                                && (Place.covers(later.at(), rule.at()) || Place.covers(rule.at(), later.at()))
                                && later.from().isAfter(rule.from())
                                && later.changes().clashWith(rule.changes()).isPresent()))
                .findFirst();
    }

    /** The first day of each rule and programme. */
    public Stream<LocalDate> starts() {
        return Stream.of(
                        rules.stream().map(Rule::from),
                        imports.stream().map(Importation::from),
                        Stream.ofNullable(testing).map(Testing::from),
                        Stream.ofNullable(tracing).map(Tracing::from),
                        Stream.ofNullable(quarantine).map(Quarantine::from),
                        Stream.ofNullable(vaccination).map(Vaccination::from))
                .flatMap(dates -> dates);
    }

    /** Refuses the first rule or trigger that fails a test of its place and changes. */
    public void refuse(BiPredicate<@Nullable Place, Changes> wrong, String key, String problem) {
        for (int i = 0; i < rules.size(); i++) {
            Check.that(!wrong.test(rules.get(i).at(), rules.get(i).changes()), "rules[" + i + "]." + key, problem);
        }
        for (int i = 0; i < triggers.size(); i++) {
            Check.that(
                    !wrong.test(triggers.get(i).at(), triggers.get(i).changes()),
                    "triggers[" + i + "]." + key,
                    problem);
        }
    }

    /** Whether anything here treats ages differently. */
    public boolean dependsOnAge() {
        return rules.stream().anyMatch(rule -> rule.ages() != null)
                || (vaccination != null && vaccination.ages().get(0).years() <= AgeRange.OLDEST);
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** Whether anyone is ever sent into isolation or quarantine. */
    public boolean isolatesAnyone() {
        return testing != null || tracing != null || quarantine != null;
    }
}
