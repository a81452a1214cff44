package org.exitwave.scenarios.views;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.exitwave.calibration.testing.RealData;
import org.exitwave.scenarios.testing.Exitwave;
import org.exitwave.scenarios.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowIT {
    @TempDir
    Path folder;

    @Test
    void theWindowStepsChangesAPolicyAndSavesAStudyThatRepeatsIt() throws Exception {
        Path saved = folder.resolve("tried.yaml");
        Exitwave window = Exitwave.process(
                        folder,
                        Map.of(),
                        Programs.find("xvfb-run"),
                        "-a",
                        List.of("-s", "-screen 0 1280x800x24"),
                        Programs.JAVA,
                        "-cp",
                        List.of(Programs.JAR
                                + File.pathSeparator
                                + RealData.root().resolve("scenarios/target/test-classes")),
                        WindowDriver.class.getName(),
                        saved)
                .succeeded();
        assertThat(window.err()).isEmpty();
        List<String> said = window.out().lines().toList();
        assertThat(said.get(0)).endsWith("move 3 of 18");
        assertThat(said.get(1)).isEqualTo("In force: M 3, SD 10%, C 90%");
        assertThat(said.get(3)).as("the inspector of the person clicked").contains("Age", "State", "Dose", "Trail");

        Exitwave.run("run", saved, "--no-report --out", folder.resolve("tried"));
        Exitwave.run("run lander-2020 --replicates 1 --no-report --out", folder.resolve("plain"));
        List<String> shown = List.of(said.get(2).split(" "));
        assertThat(infected("tried").subList(0, shown.size())).isEqualTo(shown);
        assertThat(infected("plain").subList(0, WindowDriver.UNTOUCHED_DAYS))
                .isEqualTo(shown.subList(0, WindowDriver.UNTOUCHED_DAYS));
        assertThat(infected("plain").subList(0, shown.size())).isNotEqualTo(shown);
    }

    private List<String> infected(String results) {
        return Exitwave.rows(folder.resolve(results).resolve("daily.csv")).stream()
                .filter(row -> row.get("measure").equals("infected_share"))
                .map(row -> row.get("mean"))
                .toList();
    }

    @Test
    void withNoDisplayOneMessagePointsToTheReplayAndAnAnimationStillWorks() throws Exception {
        Exitwave refused = Exitwave.process(
                folder, Map.of(), Programs.JAVA, "-Djava.awt.headless=true -jar", Programs.JAR, "view lander-2020");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err().lines()).singleElement().asString().contains("no display", "replay");

        Exitwave.process(
                        folder,
                        Map.of("DISPLAY", ""),
                        Programs.JAVA,
                        "-jar",
                        Programs.JAR,
                        "view lander-2020 --gif agents.gif")
                .succeeded();
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        reader.setInput(
                ImageIO.createImageInputStream(folder.resolve("agents.gif").toFile()));
        assertThat(reader.getNumImages(true)).isGreaterThan(100);
        assertThat(Files.size(folder.resolve("agents.gif"))).isLessThan(3_000_000);
    }
}
