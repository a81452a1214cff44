package org.exitwave.scenarios.model;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.exitwave.scenarios.folder.ResultFolder;
import org.exitwave.scenarios.study.Study;
import org.exitwave.scenarios.study.StudyFile;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.input.Binder;

/** Shows the agents of one replicate. */
public interface Viewer {
    /** An animation, which needs no display. */
    byte[] gif();

    /** Opens a window on a scenario, and returns while it is open. */
    void open(String scenario);

    /** The study of exactly one job. */
    static <S extends Study> S repeating(Class<S> type, String title, Job job, String modelName) {
        Map<String, Object> tree = Binder.tree(job.model());
        tree.putAll(Map.of(
                "model",
                modelName,
                "title",
                title + ", as tried in the window",
                "seed",
                job.seed(),
                "replicates",
                1,
                "firstReplicate",
                job.replicate(),
                "engine",
                job.engine(),
                "scenarios",
                job.scenarios()));
        return Binder.bind(type, tree);
    }

    static void save(Path file, Study study) {
        ResultFolder.replace(file, StudyFile.yaml(study).getBytes(StandardCharsets.UTF_8));
    }
}
