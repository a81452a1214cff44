package org.exitwave.scenarios.models.regional;

import java.time.LocalDate;
import java.util.List;
import org.exitwave.calibration.regional.RegionalModel;
import org.exitwave.calibration.regional.RegionalScenario;
import org.exitwave.scenarios.study.Backtest;
import org.exitwave.scenarios.study.Common;
import org.exitwave.scenarios.study.Study;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Inline;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;
import org.exitwave.sim.policy.Named;
import org.jspecify.annotations.Nullable;

/** A study of the regional model. */
public record RegionalStudy(
        @Inline Common common,

        @Key(help = "The last day of the forecast. Without it, or if the data run past it, three weeks after them.")
        @Nullable
        LocalDate end,

        @Key(help = "How many posterior draws each scenario runs.", or = "300")
        int replicates,

        @Inline RegionalModel regional,

        @Key(help = "The result folder of an earlier fit, from whose posterior this one starts.") @Nullable
        String startFrom,

        @Key(help = "The futures to compare. The first is the baseline.", or = "baseline")
        List<RegionalScenario> scenarios,

        @Key(help = "Scores a sequence of forecasts against what followed.") @Nullable
        Backtest backtest)
        implements Study, Setting<RegionalStudy> {

    public RegionalStudy {
        Check.between("replicates", replicates, 1, 20_000);
        Named.check(scenarios);
        Check.that(
                common.data().deaths() == null,
                "data.deaths",
                "the regional model reads its deaths from tables.observations; give the file there");
        Check.that(
                backtest == null || (backtest.truth() == null && backtest.renewal() == null && backtest.seir() == null),
                "backtest",
                "takes only 'cuts' and 'weeks' for the regional model");
    }
}
