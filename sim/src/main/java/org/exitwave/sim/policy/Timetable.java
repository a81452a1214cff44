package org.exitwave.sim.policy;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * What the dated rules alone prescribe. Rules for everyone apply first, then rules for an age group; within each kind,
 * in date order, each acting on what the earlier ones left.
 */
public final class Timetable {
    private final Restrictions original;
    private final List<Rule> general;
    private final List<Rule> byAge;

    public Timetable(Restrictions original, List<Rule> rules) {
        this.original = original;
        List<Rule> ordered =
                rules.stream().sorted(Comparator.comparing(Rule::from)).toList();
        this.general = ordered.stream().filter(rule -> rule.ages() == null).toList();
        this.byAge = ordered.stream().filter(rule -> rule.ages() != null).toList();
    }

    public boolean variesByAge() {
        return !byAge.isEmpty();
    }

    /** The policy for people whom no age rule covers. */
    public Restrictions on(LocalDate day) {
        Restrictions policy = original;
        for (Rule rule : general) {
            policy = apply(rule, day, policy);
        }
        return policy;
    }

    public Restrictions on(LocalDate day, int ageYears) {
        Restrictions policy = on(day);
        for (Rule rule : byAge) {
            if (Objects.requireNonNull(rule.ages()).contains(ageYears)) {
                policy = apply(rule, day, policy);
            }
        }
        return policy;
    }

    private Restrictions apply(Rule rule, LocalDate day, Restrictions policy) {
        double progress = rule.progressOn(day);
        return progress > 0 ? rule.changes().apply(policy, original, progress) : policy;
    }
}
