package org.exitwave.calibration.inference;

import java.util.ArrayList;
import java.util.List;
import org.exitwave.sim.input.Key;
import org.exitwave.sim.input.Setting;

/** How long the chains run. */
public record Sampling(
        @Key(help = "The number of chains.", or = "4", min = 1, max = 64)
        int chains,

        @Key(help = "Steps of each chain that tune it and are thrown away.", or = "1000", min = 20, max = 1_000_000)
        int warmup,

        @Key(help = "Steps of each chain that are kept.", or = "3000", min = 10, max = 100_000)
        int draws)
        implements Setting<Sampling> {

    /**
     * The warm-up steps after which the covariance is estimated afresh: windows that double, between an opening in
     * which the chain finds the posterior and a close in which only the step size is tuned.
     */
    public List<Integer> windowEnds() {
        int last = warmup - Math.max(5, warmup / 10);
        List<Integer> ends = new ArrayList<>();
        int end = opening();
        for (int length = Math.max(10, warmup / 40); end + 3 * length <= last; length *= 2) {
            end += length;
            ends.add(end);
        }
        ends.add(last);
        return ends;
    }

    public int opening() {
        return warmup / 20;
    }
}
