package org.exitwave.viz.window;

import java.awt.AWTError;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.GraphicsEnvironment;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.exitwave.sim.ensemble.Job;
import org.jspecify.annotations.Nullable;
import sim.display.Console;
import sim.display.Controller;
import sim.display.Display2D;
import sim.display.GUIState;
import sim.engine.Steppable;
import sim.portrayal.continuous.ContinuousPortrayal2D;

/** MASON's console and display over a {@link LiveRun}. One step of the console is one move. */
public final class AgentWindow extends GUIState {
    private static final int DISPLAY_PIXELS = 620;

    private final LiveRun run;
    private final ContinuousPortrayal2D town = new ContinuousPortrayal2D();
    private final PolicyPanel policy;
    private final AtomicBoolean refreshPending = new AtomicBoolean();
    private @Nullable Display2D display;

    private AgentWindow(LiveRun run, BiConsumer<Job, Path> saver) {
        super(run.epidemic());
        this.run = run;
        policy = new PolicyPanel(run, saver);
        town.setPortrayalForAll(new PersonPortrayal());
    }

    public static boolean hasDisplay() {
        try {
            return !GraphicsEnvironment.isHeadless()
                    && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0;
        } catch (AWTError | LinkageError noDisplay) {
            return false;
        }
    }

    /** Opens the windows, paused on the first morning. Call it on the event thread. Closing the console ends the JVM. */
    public static Console open(LiveRun run, BiConsumer<Job, Path> saver) {
        Console console = withoutJava3dWarning(() -> new Console(new AgentWindow(run, saver)));
        // Its menus save and load by Java serialisation, and open other models: neither suits this one.
        console.setJMenuBar(null);
        console.setBounds(DISPLAY_PIXELS + 50, 420, 540, 370);
        console.setPlaySleep(20);
        console.setVisible(true);
        console.pressPause();
        return console;
    }

    /** MASON looks for its 3D classes when it starts, and complains on standard error that they are missing. */
    private static <T> T withoutJava3dWarning(Supplier<T> work) {
        PrintStream errors = System.err;
        System.setErr(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
        try {
            return work.get();
        } finally {
            System.setErr(errors);
        }
    }

    /** MASON finds this by reflection, for the console's title. */
    public static String getName() {
        return "Exitwave";
    }

    /** And this, for its first tab. */
    public static Object getInfo() {
        return "<h3>Exitwave</h3>While paused, the play button makes one move. Press pause again to run on, and stop to start over."
                + "<p>Click a person to see their age, state, dose and trail under Inspectors.";
    }

    @Override
    public void init(Controller controller) {
        super.init(controller);
        Display2D view = new Display2D(DISPLAY_PIXELS, DISPLAY_PIXELS, this);
        display = view;
        view.setBackdrop(Color.WHITE);
        view.attach(town, "People");
        view.insideDisplay.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent click) {
                view.createInspectors(new Rectangle2D.Double(click.getX(), click.getY(), 1, 1), AgentWindow.this);
            }
        });
        JFrame people = view.createFrame();
        people.setTitle("Exitwave: " + run.scenario().name());
        people.add(PolicyPanel.legend(), BorderLayout.SOUTH);
        show(controller, people, 0);
        JFrame controls = new JFrame("Policy and curves");
        controls.add(policy.panel());
        show(controller, controls, DISPLAY_PIXELS + 50);
    }

    private static void show(Controller controller, JFrame frame, int left) {
        frame.pack();
        frame.setLocation(left, 0);
        controller.registerFrame(frame);
        frame.setVisible(true);
    }

    @Override
    public void start() {
        state = run.restart();
        super.start();
        town.setField(run.epidemic().field());
        scheduleRepeatingImmediatelyAfter((Steppable) ignored -> refreshSoon());
        Objects.requireNonNull(display).reset();
        display.repaint();
        refreshSoon();
    }

    private void refreshSoon() {
        if (!refreshPending.getAndSet(true)) {
            SwingUtilities.invokeLater(() -> {
                refreshPending.set(false);
                policy.refresh();
            });
        }
    }
}
