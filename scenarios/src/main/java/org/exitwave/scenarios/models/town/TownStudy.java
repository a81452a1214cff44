package org.exitwave.scenarios.models.town;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.exitwave.calibration.agents.PriorKeys;
import org.exitwave.calibration.town.TownCalibration;
import org.exitwave.scenarios.study.Backtest;
import org.exitwave.scenarios.study.Common;
import org.exitwave.scenarios.study.Search;
import org.exitwave.scenarios.study.Study;
import org.exitwave.sim.engine.Engine;
import org.exitwave.sim.ensemble.Ensemble;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Inline;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.town.model.Mobility;
import org.exitwave.sim.town.model.TownModel;
import org.jspecify.annotations.Nullable;

/** A study of the town. */
public record TownStudy(
        @Inline Common common,

        @Key(
                help = "How many epidemics to simulate; after a fit, how many of its draws.",
                or = "20",
                min = 1,
                max = Ensemble.MOST_REPLICATES)
        int replicates,

        @Key(
                help = "The number of the first replicate or draw, to repeat one in particular.",
                or = "0",
                min = 0,
                max = 1e9)
        int firstReplicate,

        @Key(help = "The engine. They agree on average, not run by run.", or = "fast")
        Engine engine,

        @Inline TownModel town,

        @Key(help = "The futures to compare. The first is the baseline.", or = "baseline")
        List<Scenario> scenarios,

        @Key(
                help =
                        "The day from which peak_critical_after_exit is taken. Without it, the day after the deaths end, or else the start.")
        @Nullable
        LocalDate exitFrom,

        @Key(
                help =
                        "A day counts as lockdown when close contact outside the home is at most this share of the usual.",
                or = "25%",
                share = true)
        double lockdownBelow,

        @Key(help = "Critical beds, in the real population.", above = 0) @Nullable
        Double criticalCapacity,

        @Key(
                help =
                        "Counts in excess_deaths all who are infected by the end, whenever they die, and adds final_rt. A search does.")
        @Nullable
        Boolean countAllInfected,

        @Key(help = "What 'exitwave search' may change, and to what end.") @Nullable
        Search search,

        @Key(help = "Calibrates the town against the deaths.") @Nullable
        TownCalibration fit,

        @Key(
                help = "Tests the fit on this many synthetic epidemics, drawn from its priors.",
                or = "0",
                min = 0,
                max = 10_000)
        int recoveryEpidemics,

        @Key(help = "Scores the fit's forecasts against later data.") @Nullable
        Backtest backtest,

        @Key(help = "Figures that the fit does not see, for the report to set the model beside.")
        List<HeldOut> checks,

        @Key(help = "What a run read from data.mobility, so that its fit can be reused without the file.")
        List<Mobility.Point> observedMobility)
        implements Study, Setting<TownStudy> {
    public TownStudy {
        (common.data().mobility() != null && town.mobility() == null ? town.with("mobility", Map.of()) : town)
                .check(scenarios);
        Check.that(
                fit != null || (recoveryEpidemics == 0 && backtest == null),
                "fit",
                "is missing, so there is nothing to backtest or recover; add it");
        Check.that(
                common.data().cases() == null, "data.cases", "only the renewal model projects from cases; remove it");
    }

    @Override
    public boolean fits(String path) {
        return fit != null && PriorKeys.covers(fit.priors(), path);
    }

    /** A draw's history is that of one engine, since the two agree only on average. */
    @Override
    public boolean leavesFitAlone(String path) {
        return !path.equals("engine") && Study.super.leavesFitAlone(path);
    }

    /** A study that only tests recovery has a fit but no deaths. */
    boolean isCalibrated() {
        return fit != null && (common.data().deaths() != null || recoveryEpidemics == 0);
    }

    /** The town, following the mobility that was read if there is any. */
    TownModel model() {
        return observedMobility.isEmpty() ? town : town.with("mobility.timetable", observedMobility);
    }

    @Override
    public Map<String, String> idleKeys() {
        Map<String, String> idle = common.idleKeys(common.data().deaths() != null, true);
        idle.remove("data.mobility");
        if (common.data().mobility() != null) {
            idle.remove("data.mobilityArea");
        }
        if (common.data().population() != null) {
            idle.put("population.ages", "data.population gives the ages");
        }
        if (town.disease().asymptomaticShare() == 0 && !fits("disease.asymptomaticShare")) {
            idle.put("disease.asymptomaticDose", "disease.asymptomaticShare is 0");
        }
        if (engine == Engine.FAST) {
            idle.put("places.outings.size", "only the walking engine has venues");
        }
        return idle;
    }
}
