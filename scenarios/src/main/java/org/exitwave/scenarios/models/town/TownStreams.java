package org.exitwave.scenarios.models.town;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.exitwave.calibration.coupled.Observation;
import org.exitwave.calibration.inference.distributions.Prior;
import org.exitwave.calibration.streams.DatedFigures;
import org.exitwave.calibration.streams.Positivity;
import org.exitwave.calibration.town.TownCalibration;
import org.exitwave.scenarios.data.DataAccess;
import org.exitwave.scenarios.model.RunContext;
import org.exitwave.scenarios.study.Common;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.KeyPath;
import org.jspecify.annotations.Nullable;

/**
 * The tables other than deaths that a fit is held to, as they could have been known on the last day of deaths.
 *
 * @param study without the strains that those tables had not yet shown
 */
record TownStreams(TownStudy study, List<Observation> observations) {
    /** A survey's first period may begin this long before it ends. */
    private static final int LONGEST_PERIOD_DAYS = 31;

    static TownStreams read(TownStudy study, LocalDate lastData, RunContext context) {
        Common.Data data = study.common().data();
        TownCalibration fit = Objects.requireNonNull(study.fit());
        DataAccess access = context.data();
        LocalDate surveyed = lastData.minusDays(fit.surveyDelayDays());
        List<Observation> all = new ArrayList<>();
        all.addAll(known(
                data.admissions(),
                lastData,
                context,
                (source, until) -> access.admissions(source, data.ofTables(), until),
                table -> Observation.ofAdmissions(table.counts())));
        all.addAll(known(
                data.prevalence(),
                surveyed,
                context,
                (source, until) -> access.positivity(Positivity.Of.SWABS, source, data.ofTables(), until),
                table -> Observation.ofSurvey(Observation.Kind.PREVALENCE, table.estimates())));
        all.addAll(known(
                data.antibodies(),
                surveyed,
                context,
                (source, until) -> access.positivity(Positivity.Of.BLOOD, source, data.ofTables(), until),
                table -> Observation.ofSurvey(Observation.Kind.ANTIBODIES, table.estimates())));
        if (data.strains() == null) {
            return new TownStreams(study, all);
        }
        List<String> names = study.town().strainNames(List.of());
        Check.that(
                names.size() > 1,
                "data.strains",
                "gives counts of strains, but the study has only one; add the others under 'strains'");
        LocalDate typed = lastData.minusDays(fit.strainsDelayDays());
        List<Observation> shares = known(
                data.strains(),
                typed,
                context,
                (source, until) -> access.strains(source, names, data.ofTables(), until),
                table -> Observation.ofStrains(table, study.town().start()));
        TownStudy seen = study;
        for (int strain = 1; strain < names.size(); strain++) {
            int own = strain;
            if (Observation.haveSeen(shares, strain)) {
                shares.stream().filter(each -> each.strain() == own).forEach(all::add);
            } else if (seen.town().plan().strains().get(strain - 1).perDay() > 0
                    || seen.fits("strains." + names.get(strain) + ".perDay")) {
                context.messages()
                        .note("the strain '" + names.get(strain) + "' is left out, since by " + typed
                                + " there were not two weeks of its counts; a scenario can add one");
                seen = without(seen, strain - 1);
            }
        }
        return new TownStreams(seen, all);
    }

    /** A table that begins after the day is no fault: it had nothing to say yet. */
    private static <T extends DatedFigures> List<Observation> known(
            @Nullable String source,
            LocalDate until,
            RunContext context,
            BiFunction<String, @Nullable LocalDate, T> read,
            Function<T, List<Observation>> observations) {
        if (source == null) {
            return List.of();
        }
        try {
            return observations.apply(read.apply(source, until));
        } catch (BadInputException e) {
            if (!read.apply(source, null).first().plusDays(LONGEST_PERIOD_DAYS).isAfter(until)) {
                throw e;
            }
            context.messages().note(source + " has nothing by " + until + ", and is left out");
            return List.of();
        }
    }

    /** It stays in the list, with no arrivals, since protection names it and later strains are relative to it. */
    private static TownStudy without(TownStudy study, int index) {
        List<String> own =
                List.of("" + index, study.town().plan().strains().get(index).name());
        Map<String, Prior> priors =
                new LinkedHashMap<>(Objects.requireNonNull(study.fit()).priors());
        priors.keySet()
                .removeIf(key -> KeyPath.steps(key).get(0).equals("strains")
                        && own.contains(KeyPath.steps(key).get(1)));
        return study.with(Map.of(
                "strains." + index + ".perDay",
                0,
                "strains." + index + ".spread",
                1,
                "strains." + index + ".fatality",
                1,
                "strains." + index + ".admissions",
                1,
                "fit.priors",
                priors));
    }
}
