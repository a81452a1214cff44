package org.exitwave.scenarios.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.exitwave.calibration.agents.Recovery;
import org.exitwave.calibration.inference.Estimate;
import org.exitwave.calibration.inference.Prior;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.study.AgentStudy;
import org.exitwave.scenarios.study.Study;

/** Fits synthetic epidemics whose parameters are known, and counts how often the intervals hold the truth. */
final class RecoveryCheck {
    private RecoveryCheck() {}

    static void run(Study any, Findings main, Bench bench) {
        if (!(any instanceof AgentStudy study) || study.recoveryEpidemics() == 0) {
            return;
        }
        List<Recovery> epidemics = new ArrayList<>();
        for (int epidemic = 0; epidemic < study.recoveryEpidemics(); epidemic++) {
            epidemics.add(Recovery.run(
                    study.agents(),
                    Objects.requireNonNull(study.fit()),
                    epidemic,
                    study.common().seed(),
                    bench.backend()));
            bench.messages().progress("Recovering", (epidemic + 1.0) / study.recoveryEpidemics());
        }
        List<String> names =
                epidemics.get(0).fit().estimates().stream().map(Estimate::name).toList();
        Table detail = Table.of("epidemic", "parameter", "truth", "lower_90", "upper_90", "effective_sample");
        Table coverage = Table.of("parameter", "epidemics", "truth_inside_90", "interval_over_prior_interval");
        for (int parameter = 0; parameter < names.size(); parameter++) {
            Prior prior = Objects.requireNonNull(epidemics.get(0).fit().priors().get(names.get(parameter)));
            int inside = 0;
            double widths = 0;
            for (int epidemic = 0; epidemic < epidemics.size(); epidemic++) {
                Recovery each = epidemics.get(epidemic);
                double[] interval = each.interval(parameter);
                detail.add(
                        epidemic + 1,
                        names.get(parameter),
                        each.truth()[parameter],
                        interval[0],
                        interval[1],
                        each.fit().figure("effective_sample"));
                inside += each.holdsTruth(parameter) ? 1 : 0;
                widths += (interval[1] - interval[0]) / (prior.quantile(0.95) - prior.quantile(0.05));
            }
            coverage.add(names.get(parameter), epidemics.size(), inside, widths / epidemics.size());
        }
        main.table("recovery.csv", detail)
                .show(
                        "recovery_coverage.csv",
                        "Recovery of known parameters",
                        "Each synthetic epidemic has parameters drawn from the priors. Honest 90% intervals hold the truth nine times in ten; useful ones are narrower than the prior's.",
                        coverage);
    }
}
