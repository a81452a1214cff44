package org.exitwave.scenarios.analysis;

import java.util.Map;
import java.util.Optional;
import org.exitwave.scenarios.study.AgentStudy;
import org.exitwave.scenarios.study.Study;
import org.exitwave.sim.input.Check;

/** A study with some keys changed: one variant, or one point of a sweep. */
record Alteration(String label, Map<String, ?> changes, Study study) {
    static Alteration of(Study original, String label, Map<String, ?> changes) {
        Study study = original.changed(changes);
        for (String path : changes.keySet()) {
            Check.that(
                    !study.fits(path),
                    path,
                    "has a prior under fit.priors, so the fit would override this value; remove the prior");
        }
        return new Alteration(label, changes, study);
    }

    Findings run(Findings main, Optional<EarlierFit> fit, Bench bench) {
        Findings findings = Analysis.once(onScaleOf(main), bench.inner(label, fit));
        findings.doubts()
                .filter(doubt -> fit.isEmpty())
                .ifPresent(doubt -> bench.messages().warn(label + ": " + doubt));
        return findings;
    }

    /** Scaled to the same total of deaths afresh, a larger epidemic would seem a milder one. */
    private Study onScaleOf(Findings main) {
        boolean keepsScale = study instanceof AgentStudy agents
                && agents.fit() == null
                && AgentScale.isByTotal(agents)
                && changes.keySet().stream().noneMatch(path -> path.matches("(scale|data)\\b.*"));
        return keepsScale ? AgentScale.heldAt((AgentStudy) study, main.results()) : study;
    }
}
