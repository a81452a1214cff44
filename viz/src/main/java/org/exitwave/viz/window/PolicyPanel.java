package org.exitwave.viz.window;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Font;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javax.swing.BoxLayout;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.policy.Restrictions;
import org.exitwave.sim.state.Health;
import org.exitwave.viz.page.Palette;
import org.exitwave.viz.text.Words;
import org.jspecify.annotations.Nullable;

/** The date, the policy in force, the controls that change it, and the curves. */
final class PolicyPanel {
    private final LiveRun run;
    private final JPanel panel = new JPanel(new BorderLayout());
    private final JLabel date = new JLabel(" ");
    private final JLabel policy = new JLabel(" ");
    private final JLabel status = new JLabel(" ");
    private final JSpinner moves = spinner("moves", 250);
    private final JSpinner distancing = spinner("distancing", 100);
    private final JSpinner confinement = spinner("confinement", 100);
    private final Curves curves;
    private @Nullable Restrictions shown;

    PolicyPanel(LiveRun run, BiConsumer<Job, Path> saver) {
        this.run = run;
        curves = new Curves(run.job().model().firstDatedDay(), run.job().model().end());
        date.setFont(date.getFont().deriveFont(Font.BOLD, 17f));
        date.setName("date");
        policy.setName("policy");
        JButton apply = new JButton("Apply from tomorrow");
        apply.setName("apply");
        apply.addActionListener(event -> apply());
        JButton save = new JButton("Save as a study...");
        save.addActionListener(event -> save(saver));
        JPanel top = new JPanel();
        top.setLayout(new BoxLayout(top, BoxLayout.Y_AXIS));
        top.add(row(date));
        top.add(row(policy));
        top.add(row(
                new JLabel("Moves M"),
                moves,
                new JLabel("Distancing SD %"),
                distancing,
                new JLabel("Confined C %"),
                confinement));
        top.add(row(apply, save));
        top.add(row(status));
        panel.add(top, BorderLayout.NORTH);
        panel.add(curves.panel(), BorderLayout.CENTER);
    }

    private static JSpinner spinner(String name, double most) {
        JSpinner spinner = new JSpinner(new SpinnerNumberModel(0.0, 0.0, most, 1.0));
        spinner.setName(name);
        return spinner;
    }

    private static JPanel row(Component... parts) {
        JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 8, 2));
        Stream.of(parts).forEach(row::add);
        return row;
    }

    static JPanel legend() {
        JPanel legend = row();
        legend.setBackground(Color.WHITE);
        for (Health health : Health.values()) {
            legend.add(new JLabel("<html><font color='" + Palette.css(Palette.of(health)) + "'>\u25cf</font> "
                    + Palette.name(health)));
        }
        legend.add(new JLabel("\u25a1 Confined"));
        return legend;
    }

    JPanel panel() {
        return panel;
    }

    /** MASON steps the run on its own thread while it holds the schedule, so everything here takes that lock. */
    void refresh() {
        synchronized (stepLock()) {
            Restrictions now = run.policy();
            date.setText(Words.date(run.date()) + ", move " + run.epidemic().movesMade() + " of "
                    + run.epidemic().today().rounds());
            policy.setText("In force: M " + Numbers.readable(now.moves()) + ", SD " + Numbers.percent(now.distancing())
                    + ", C " + Numbers.percent(now.confinement()));
            if (!now.equals(shown)) {
                moves.setValue(now.moves());
                distancing.setValue(100 * now.distancing());
                confinement.setValue(100 * now.confinement());
                shown = now;
            }
            curves.update(run);
        }
    }

    private Object stepLock() {
        return run.epidemic().schedule;
    }

    private void apply() {
        synchronized (stepLock()) {
            run.change(new Restrictions(value(moves), value(distancing) / 100, value(confinement) / 100, 0));
            status.setText("Changes on " + Words.date(run.date().plusDays(1)) + "; later rules still apply.");
        }
    }

    private static double value(JSpinner spinner) {
        return ((Number) spinner.getValue()).doubleValue();
    }

    private void save(BiConsumer<Job, Path> saver) {
        JFileChooser chooser = new JFileChooser(new File("."));
        chooser.setSelectedFile(new File("tried.yaml"));
        if (chooser.showSaveDialog(panel) != JFileChooser.APPROVE_OPTION) {
            return;
        }
        Path file = chooser.getSelectedFile().toPath();
        if (Files.exists(file)
                && JOptionPane.showConfirmDialog(panel, "Replace " + file.getFileName() + "?")
                        != JOptionPane.YES_OPTION) {
            return;
        }
        try {
            saver.accept(run.job(), file);
            status.setText("Saved. Repeat it with: exitwave run " + file.getFileName());
        } catch (BadInputException e) {
            JOptionPane.showMessageDialog(panel, e.getMessage());
        }
    }
}
