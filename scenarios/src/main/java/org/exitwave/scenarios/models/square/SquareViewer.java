package org.exitwave.scenarios.models.square;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import javax.swing.SwingUtilities;
import org.exitwave.calibration.agents.AgentResults;
import org.exitwave.calibration.agents.Reporting;
import org.exitwave.scenarios.folder.ResultFolder;
import org.exitwave.scenarios.model.RunContext;
import org.exitwave.scenarios.model.Viewer;
import org.exitwave.scenarios.study.Study;
import org.exitwave.scenarios.study.StudyFile;
import org.exitwave.sim.ensemble.Ensemble;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.Replicate;
import org.exitwave.sim.input.Binder;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.KeyPath;
import org.exitwave.viz.replay.Animation;
import org.exitwave.viz.replay.Reel;
import org.exitwave.viz.window.AgentWindow;
import org.exitwave.viz.window.LiveRun;

/** Shows the replicate of the square that the report's replay shows too. */
public record SquareViewer(SquareStudy study, RunContext context) implements Viewer {
    /** The window draws every agent at every move. */
    private static final int MOST_IN_WINDOW = 100_000;

    @Override
    public byte[] gif() {
        Ensemble.Member member = firstSurvivor().members().get(0);
        return Animation.gif(Reel.of(member.job(), member.outcomes()));
    }

    private Ensemble firstSurvivor() {
        List<Job> jobs = SquareRuns.jobs(study, context);
        for (int i = 0; ; i++) {
            List<Job> filmed = List.of(jobs.get(i).filming(Reel.MOST_PEOPLE));
            List<Replicate> result = context.backend().runAll(filmed);
            if (!result.get(0).diedOut() || i == jobs.size() - 1) {
                return Ensemble.of(filmed, result);
            }
        }
    }

    @Override
    public void open(String scenario) {
        Check.that(
                study.agents().population().size() <= MOST_IN_WINDOW,
                "",
                "the window shows at most 100,000 agents; add --set population.size=2000, or see the replay in report.html");
        Ensemble first = firstSurvivor();
        Ensemble.Member member = first.members().get(0);
        Job job = member.job();
        Reporting reporting =
                new Reporting("all", job.model().end(), Double.POSITIVE_INFINITY, 0, null, false, job.seed(), 1);
        double fatalityRatio = new AgentResults(first, reporting)
                .results()
                .figure(scenario, AgentResults.FATALITY_RATIO)
                .mean();
        Job one = Job.of(
                job.simulator(),
                job.scenarios().stream()
                        .filter(each -> each.name().equals(scenario))
                        .toList(),
                job.seed(),
                job.replicate());
        LiveRun run = new LiveRun(
                one,
                member.outcomes().get(0).firstDay(),
                fatalityRatio * job.model().peoplePerAgent());
        SwingUtilities.invokeLater(() -> AgentWindow.open(
                run,
                (tried, file) -> ResultFolder.replace(
                        file,
                        StudyFile.yaml(repeating(study.common().title(), tried, fatalityRatio))
                                .getBytes(StandardCharsets.UTF_8))));
    }

    /** The study of exactly one job, at the scale that the window showed. */
    public static Study repeating(String title, Job job, double fatalityRatio) {
        Map<String, Object> tree = Binder.tree(job.model());
        tree.putAll(Map.of(
                "title",
                title + ", as tried in the window",
                "seed",
                job.seed(),
                "replicates",
                1,
                "firstReplicate",
                job.replicate(),
                "scenarios",
                job.scenarios()));
        KeyPath.set(tree, "scale.fatalityRatio", Math.min(1, fatalityRatio));
        return Binder.bind(SquareStudy.class, tree);
    }
}
