package org.exitwave.scenarios.analysis;

import java.util.List;
import java.util.Optional;
import org.exitwave.scenarios.study.AgentStudy;
import org.exitwave.scenarios.study.RegionalStudy;
import org.exitwave.scenarios.study.RenewalStudy;
import org.exitwave.scenarios.study.SeirStudy;
import org.exitwave.scenarios.study.Study;

/** Runs a study of any model, and then whatever it asks for on top: variants, a sweep, a backtest. */
public final class Analysis {
    private Analysis() {}

    public static Findings run(Study study, Bench bench) {
        List<Alteration> variants = Variants.of(study);
        Optional<Sweeps> sweep = Sweeps.of(study).filter(wanted -> bench.scope() != Bench.Scope.FIT);
        Findings findings = once(study, bench);
        if (!variants.isEmpty() && bench.earlier().isEmpty()) {
            Variants.run(variants, findings, bench);
        }
        sweep.ifPresent(wanted -> wanted.run(findings, bench));
        if (bench.earlier().isPresent()) {
            bench.messages()
                    .note(
                            "ran on the saved fit; variants, backtests and recovery checks need fits of their own, and are left out");
        }
        if (bench.scope() != Bench.Scope.FIT && bench.earlier().isEmpty()) {
            Backtests.run(study, findings, bench);
            RecoveryCheck.run(study, findings, bench);
        }
        return findings;
    }

    static Findings once(Study study, Bench bench) {
        if (study instanceof AgentStudy agents) {
            return AgentAnalysis.run(agents, bench);
        } else if (study instanceof RenewalStudy renewal) {
            return RenewalAnalysis.run(renewal, bench);
        } else if (study instanceof SeirStudy seir) {
            return SeirAnalysis.run(seir, bench);
        }
        return RegionalAnalysis.run((RegionalStudy) study, bench);
    }
}
