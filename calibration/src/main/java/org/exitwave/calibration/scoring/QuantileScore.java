package org.exitwave.calibration.scoring;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.exitwave.calibration.tables.Table;

/** Daily forecasts given as five quantiles, as the UK's modelling groups gave them, against what was seen. */
public final class QuantileScore {
    public static final List<Double> LEVELS = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

    private int days;
    private double loss;
    private double error;
    private int inside50;
    private int inside90;

    public void add(double[] quantiles, double seen) {
        days++;
        for (int i = 0; i < quantiles.length; i++) {
            loss += 2 * Score.pinball(LEVELS.get(i), seen - quantiles[i]) / quantiles.length;
        }
        error += Math.abs(seen - quantiles[2]);
        inside50 += seen >= quantiles[1] && seen <= quantiles[3] ? 1 : 0;
        inside90 += seen >= quantiles[0] && seen <= quantiles[4] ? 1 : 0;
    }

    /** Best first. The weighted interval score is in deaths a day. */
    public static Table ranking(Map<String, QuantileScore> byModel) {
        Table table = Table.of("model", "days", "wis", "mean_absolute_error", "coverage_50", "coverage_90");
        byModel.entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> each.getValue().loss))
                .forEach(each -> {
                    QuantileScore score = each.getValue();
                    table.add(
                            each.getKey(),
                            score.days,
                            score.loss / score.days,
                            score.error / score.days,
                            score.inside50 / (double) score.days,
                            score.inside90 / (double) score.days);
                });
        return table;
    }

    public int days() {
        return days;
    }
}
