package org.exitwave.viz.window;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;
import org.exitwave.sim.ensemble.Job;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.viz.text.Words;

/** The controls that change the policy from tomorrow, and save what was tried. Used on the event thread only. */
final class PolicyPanel {
    private final Live run;
    private final Object stepLock;
    private final JPanel panel = new JPanel(new BorderLayout(0, 4));
    private final JLabel status = new JLabel(" ");
    private final Map<String, JSpinner> spinners = new HashMap<>();
    private final Map<String, Double> shown = new HashMap<>();

    PolicyPanel(Live run, Object stepLock, BiConsumer<Job, Path> saver) {
        this.run = run;
        this.stepLock = stepLock;
        List<Live.Control> controls = run.controls();
        List<String> columns =
                controls.stream().map(Live.Control::column).distinct().toList();
        JPanel grid = new JPanel(new GridLayout(0, columns.size() + 1, 6, 2));
        grid.add(new JLabel());
        columns.forEach(column -> grid.add(new JLabel(column)));
        for (Live.Control control : controls) {
            if (control.column().equals(columns.get(0))) {
                grid.add(new JLabel(control.row()));
            }
            JSpinner spinner = new JSpinner(new SpinnerNumberModel(0.0, 0.0, control.most(), 1.0));
            spinner.setName(control.key());
            spinner.getAccessibleContext().setAccessibleName(control.row() + ", " + control.column());
            spinners.put(control.key(), spinner);
            grid.add(spinner);
        }
        JPanel buttons = new JPanel(new GridLayout(1, 2, 6, 0));
        buttons.add(Widgets.button("apply", "Apply from tomorrow", this::apply));
        buttons.add(Widgets.button("save", "Save as a study...", () -> save(saver)));
        panel.add(grid, BorderLayout.NORTH);
        panel.add(buttons, BorderLayout.CENTER);
        panel.add(status, BorderLayout.SOUTH);
    }

    JPanel panel() {
        return panel;
    }

    /** A control follows the policy only when that changes, so that it keeps what the user is typing. */
    void refresh() {
        for (Live.Control control : run.controls()) {
            Double now = Math.rint(10 * control.value()) / 10;
            if (!now.equals(shown.put(control.key(), now))) {
                Objects.requireNonNull(spinners.get(control.key())).setValue(now);
            }
        }
    }

    void reset() {
        shown.clear();
        status.setText(" ");
    }

    private void apply() {
        Map<String, Double> changed = new TreeMap<>();
        spinners.forEach((key, spinner) -> changed.put(key, ((Number) spinner.getValue()).doubleValue()));
        changed.entrySet().removeAll(shown.entrySet());
        synchronized (stepLock) {
            if (!changed.isEmpty()) {
                run.change(changed);
            }
            status.setText(
                    changed.isEmpty()
                            ? "Change a number first."
                            : "Changes on " + Words.date(run.date().plusDays(1)) + "; later rules still apply.");
        }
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
