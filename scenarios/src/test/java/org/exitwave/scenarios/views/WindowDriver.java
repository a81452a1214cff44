package org.exitwave.scenarios.views;

import java.awt.Component;
import java.awt.Container;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.event.InputEvent;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JSpinner;
import javax.swing.SwingUtilities;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.scenarios.cli.Main;
import org.exitwave.sim.square.engine.Epidemic;
import org.exitwave.sim.state.Series;
import sim.display.Console;
import sim.display.Display2D;
import sim.field.continuous.Continuous2D;
import sim.util.Double2D;

/** Works the real window's controls, in a JVM that has a display, and prints what it shows. */
public final class WindowDriver {
    static final int UNTOUCHED_DAYS = 12;

    private WindowDriver() {}

    /** Takes the study file to save, and optionally a file for a screenshot. */
    public static void main(String[] arguments) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            e.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        Main.main(new String[] {"view", "lander-2020"});
        SwingUtilities.invokeAndWait(() -> {});
        Console console = find(Console.class, any -> true);
        Epidemic epidemic = (Epidemic) console.getSimulation().state;
        for (int move = 0; move < 3; move++) {
            SwingUtilities.invokeAndWait(console::pressPlay);
        }
        SwingUtilities.invokeAndWait(() -> {});
        System.out.println(named(JLabel.class, "date").getText());

        runTo(console, epidemic, UNTOUCHED_DAYS);
        SwingUtilities.invokeAndWait(() -> {
            named(JSpinner.class, "moves").setValue(3.0);
            named(JButton.class, "apply").doClick();
        });
        runTo(console, epidemic, UNTOUCHED_DAYS + 7);
        System.out.println(named(JLabel.class, "policy").getText());
        System.out.println(IntStream.range(0, epidemic.course().clock().day())
                .mapToObj(day -> Numbers.text(epidemic.course().ledger().value(Series.INFECTED, day) / 2000))
                .collect(Collectors.joining(" ")));

        SwingUtilities.invokeLater(() -> find(JButton.class, button -> "Save as a study...".equals(button.getText()))
                .doClick());
        SwingUtilities.invokeAndWait(() -> {
            JFileChooser chooser = find(JFileChooser.class, any -> true);
            chooser.setSelectedFile(new File(arguments[0]));
            chooser.approveSelection();
        });
        while (!Files.exists(Path.of(arguments[0]))) {
            Thread.sleep(50);
        }
        clickAPerson(epidemic.field());
        System.out.println(within(console)
                .filter(JLabel.class::isInstance)
                .map(label -> ((JLabel) label).getText())
                .collect(Collectors.joining(" ")));
        if (arguments.length > 1) {
            Rectangle screen = new Rectangle(Toolkit.getDefaultToolkit().getScreenSize());
            ImageIO.write(new Robot().createScreenCapture(screen), "png", new File(arguments[1]));
        }
        System.exit(0);
    }

    private static void runTo(Console console, Epidemic epidemic, int day) throws Exception {
        while (epidemic.course().clock().day() < day) {
            SwingUtilities.invokeAndWait(console::pressPlay);
        }
        SwingUtilities.invokeAndWait(() -> {});
    }

    private static void clickAPerson(Continuous2D field) throws Exception {
        Component town = find(Display2D.class, any -> true).insideDisplay;
        Double2D place = field.getObjectLocation(field.getAllObjects().get(1000));
        Robot robot = new Robot();
        robot.setAutoDelay(400);
        robot.setAutoWaitForIdle(true);
        robot.mouseMove(
                town.getLocationOnScreen().x + (int) (place.x / field.width * town.getWidth()),
                town.getLocationOnScreen().y + (int) (place.y / field.height * town.getHeight()));
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }

    private static <T extends Component> T named(Class<T> type, String name) {
        return find(type, component -> name.equals(component.getName()));
    }

    private static <T extends Component> T find(Class<T> type, Predicate<T> wanted) {
        return Stream.of(java.awt.Window.getWindows())
                .flatMap(WindowDriver::within)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(wanted)
                .findFirst()
                .orElseThrow();
    }

    private static Stream<Component> within(Component component) {
        Stream<Component> children = component instanceof Container container
                ? Stream.of(container.getComponents()).flatMap(WindowDriver::within)
                : Stream.empty();
        return Stream.concat(Stream.of(component), children);
    }
}
