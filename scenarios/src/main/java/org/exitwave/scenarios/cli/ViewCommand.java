package org.exitwave.scenarios.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.swing.SwingUtilities;
import org.exitwave.calibration.agents.AgentResults;
import org.exitwave.calibration.agents.Reporting;
import org.exitwave.scenarios.analysis.AgentAnalysis;
import org.exitwave.scenarios.analysis.Bench;
import org.exitwave.scenarios.folder.ResultFolder;
import org.exitwave.scenarios.study.AgentStudy;
import org.exitwave.scenarios.study.Study;
import org.exitwave.scenarios.study.StudyFile;
import org.exitwave.sim.ensemble.Backend;
import org.exitwave.sim.ensemble.Ensemble;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.ensemble.LocalBackend;
import org.exitwave.sim.ensemble.Replicate;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Binder;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.KeyPath;
import org.exitwave.viz.replay.Animation;
import org.exitwave.viz.replay.Reel;
import org.exitwave.viz.window.AgentWindow;
import org.exitwave.viz.window.LiveRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code view}. */
@Command(name = "view", description = "Watch the agents in a MASON window, or write an animation.")
final class ViewCommand implements Runnable {
    /** The window draws every agent at every move. */
    private static final int MOST_IN_WINDOW = 100_000;

    @Mixin
    StudyOptions options = new StudyOptions();

    @Option(names = "--gif", paramLabel = "FILE", description = "Write an animation instead; this needs no display.")
    @Nullable
    Path gif;

    private final Main main;

    ViewCommand(Main main) {
        this.main = main;
    }

    @Override
    public void run() {
        StudyOptions.Prepared prepared = options.prepare(main);
        if (!(prepared.study() instanceof AgentStudy study)) {
            throw new BadInputException("only the agent model has agents to watch; 'exitwave run " + options.source
                    + "' writes a report of this study");
        }
        if (gif != null) {
            Check.that(
                    !Files.isRegularFile(gif)
                            || gif.toString().toLowerCase(Locale.ROOT).endsWith(".gif"),
                    "",
                    "--gif would replace " + gif + ", which is no animation; give a name that ends in .gif");
            System.setProperty("java.awt.headless", "true");
        } else {
            Check.that(
                    AgentWindow.hasDisplay(),
                    "",
                    "there is no display for a window. 'exitwave run " + options.source
                            + "' writes report.html, which has a replay for any browser; or add --gif FILE for an animation");
            Check.that(
                    study.agents().population().size() <= MOST_IN_WINDOW,
                    "",
                    "the window shows at most 100,000 agents; add --set population.size=2000, or see the replay in report.html");
        }
        Backend backend = new LocalBackend(options.threads);
        Bench bench = new Bench(
                backend, options.threads, prepared.data(), main.terminal(), prepared.earlier(), Bench.Scope.SCENARIOS);
        Ensemble first = firstSurvivor(AgentAnalysis.jobs(study, bench), backend);
        Ensemble.Member member = first.members().get(0);
        if (gif != null) {
            ResultFolder.replace(gif, Animation.gif(Reel.of(member.job(), member.outcomes())));
            main.terminal().note("Wrote " + gif);
        } else {
            openWindow(study, first);
        }
    }

    /** The replicate that the report's replay shows too. */
    private static Ensemble firstSurvivor(List<Job> jobs, Backend backend) {
        for (int i = 0; ; i++) {
            List<Job> filmed = List.of(jobs.get(i).filming(Reel.MOST_PEOPLE));
            List<Replicate> result = backend.runAll(filmed);
            if (!result.get(0).diedOut() || i == jobs.size() - 1) {
                return Ensemble.of(filmed, result);
            }
        }
    }

    private void openWindow(AgentStudy study, Ensemble first) {
        Ensemble.Member member = first.members().get(0);
        Job job = member.job();
        String name = options.scenarios.isEmpty() ? job.scenarios().get(0).name() : options.scenarios.get(0);
        Reporting reporting = new Reporting("all", job.model().end(), Double.POSITIVE_INFINITY, 0, null, job.seed(), 1);
        double fatalityRatio = new AgentResults(first, reporting)
                .results()
                .figure(name, "fatality_ratio")
                .mean();
        Job one = Job.of(
                job.model(),
                job.scenarios().stream()
                        .filter(each -> each.name().equals(name))
                        .toList(),
                job.seed(),
                job.replicate());
        LiveRun run = new LiveRun(
                one,
                member.outcomes().get(0).firstDay(),
                fatalityRatio * job.model().peoplePerAgent());
        main.leaveRunning();
        SwingUtilities.invokeLater(() -> AgentWindow.open(
                run,
                (tried, file) -> ResultFolder.replace(
                        file,
                        StudyFile.yaml(repeating(study.common().title(), tried, fatalityRatio))
                                .getBytes(StandardCharsets.UTF_8))));
    }

    /** The study of exactly one job, at the scale that the window showed. */
    static Study repeating(String title, Job job, double fatalityRatio) {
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
        return Study.of(tree);
    }
}
