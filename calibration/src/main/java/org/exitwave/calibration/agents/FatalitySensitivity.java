package org.exitwave.calibration.agents;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.exitwave.calibration.inference.Prior;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.sim.model.AgentModel;
import org.exitwave.sim.policy.Scenario;

/**
 * The answer if the fatality ratio were known to be some value, in or far outside its prior. Each is a fresh fit of the
 * mean field, so it shows the size of the effect without intervals.
 *
 * @param excessDeaths of each scenario over the first
 * @param meanSquaredMiss how well the mean field then fits; near 1 is good
 */
public record FatalitySensitivity(
        double fatalityRatio, double infectedShare, double meanSquaredMiss, List<Double> excessDeaths) {
    private static final String ANCHOR = "anchor.everInfected";

    public static FatalitySensitivity at(
            double fatalityRatio,
            AgentModel study,
            Calibration calibration,
            DeathSeries deaths,
            List<Scenario> scenarios) {
        ParameterSpace original = new ParameterSpace(study, calibration.priors());
        AgentModel central = original.model(original.values(new double[0]));
        Map<String, Prior> priors = new LinkedHashMap<>(calibration.priors());
        priors.remove(Calibration.FATALITY_RATIO);
        if (study.start() == null) { // the same deaths need more infections at the anchor when each is less deadly
            double anchor = central.anchor().everInfected()
                    * Objects.requireNonNull(central.scale().fatalityRatio())
                    / fatalityRatio;
            priors.put(ANCHOR, new Prior(Prior.Family.LOGNORMAL, FastMath.log(Math.min(0.2, anchor)), 0.5));
        }
        ParameterSpace space = new ParameterSpace(study.with(Calibration.FATALITY_RATIO, fatalityRatio), priors);
        Targets targets = new Targets(deaths, calibration, central);
        AgentModel fitted = space.model(
                space.values(new Guide(space, targets).search(Guide.Hints.NONE).point()));
        List<MeanField.Curve> curves = scenarios.stream()
                .map(scenario -> new MeanField(fitted).run(scenario.plan().rules()))
                .toList();
        MeanField.Curve baseline = curves.get(0);
        double deathsPerShare = fatalityRatio * study.scale().population();
        return new FatalitySensitivity(
                fatalityRatio,
                Weeks.sum(baseline.infections(), baseline.firstDay(), baseline.firstDay(), deaths.last()),
                StatUtils.sumSq(targets.misses(targets.summarise(baseline), fatalityRatio)) / targets.size(),
                curves.stream()
                        .map(curve -> deathsPerShare
                                * (StatUtils.sum(curve.twinDeaths()) - StatUtils.sum(baseline.twinDeaths())))
                        .toList());
    }
}
