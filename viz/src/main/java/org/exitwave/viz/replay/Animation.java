package org.exitwave.viz.replay;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exitwave.calibration.results.Trajectory;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.sim.state.Film;
import org.exitwave.sim.state.Health;
import org.exitwave.viz.page.Palette;
import org.exitwave.viz.text.Words;

/** Draws a reel with no display: a time-lapse of people at home, which slows to show the walk on the day of the exit. */
public final class Animation {
    private static final int TOWN = 380;
    private static final int MARGIN = 12;
    private static final int TOP = 52;
    private static final int CURVE = 64;
    private static final int LAPSE_FRAMES = 110;
    private static final int WALK_FRAMES = 42;
    private static final int WALKED_MOVES = 6;
    private static final Color INK = new Color(0x1c2430);
    private static final Color RULE = new Color(0xdde2e8);

    private final Reel reel;
    private final List<Integer> pair;

    /** The animation ends a week after the last infection does. */
    private final int days;

    private Animation(Reel reel) {
        this.reel = reel;
        pair = reel.pair();
        int lastInfectedDay = IntStream.range(0, reel.days())
                .filter(day -> pair.stream().anyMatch(scenario -> reel.infected(scenario)[day] > 0))
                .max()
                .orElse(0);
        days = Math.min(reel.days(), lastInfectedDay + 8);
    }

    public static byte[] gif(Reel reel) {
        Animation animation = new Animation(reel);
        Stream<Integer> textShades = Stream.of(0xffffff, INK.getRGB(), RULE.getRGB(), 0x55606d, 0x8a939d);
        Gif gif = new Gif(Stream.concat(Stream.of(Health.values()).map(Palette::of), textShades)
                .toList());
        int stride = Math.max(1, Math.round((float) animation.days / LAPSE_FRAMES));
        int parting = reel.partingDay();
        for (int day = parting % stride; day < animation.days; day += stride) {
            gif.add(animation.frame(day, 0), day + stride >= animation.days ? 200 : 12);
            for (int frame = 1; day == parting && frame <= WALK_FRAMES; frame++) {
                gif.add(animation.frame(day, (double) frame * WALKED_MOVES / WALK_FRAMES), 8);
            }
        }
        return gif.finish();
    }

    private BufferedImage frame(int day, double movesMade) {
        BufferedImage image =
                new BufferedImage(2 * TOWN + 3 * MARGIN, TOP + TOWN + CURVE + 42, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = Gif.penOn(image);
        pen.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 16));
        pen.drawString(
                Words.date(reel.firstDay().plusDays(day)) + (movesMade > 0 ? ": the day's first moves" : ""),
                MARGIN,
                22);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        for (int side = 0; side < pair.size(); side++) {
            Graphics2D panel = (Graphics2D) pen.create();
            panel.translate(MARGIN + side * (TOWN + MARGIN), TOP);
            drawTown(panel, pair.get(side), day, movesMade);
            drawCurve(panel, pair.get(side), day);
        }
        int x = MARGIN;
        for (Health health : Health.values()) {
            pen.setColor(new Color(Palette.of(health)));
            pen.fillRect(x, image.getHeight() - 21, 9, 9);
            pen.setColor(INK);
            pen.drawString(Palette.name(health), x + 13, image.getHeight() - 12);
            x += pen.getFontMetrics().stringWidth(Palette.name(health)) + 32;
        }
        pen.drawRect(x, image.getHeight() - 21, 8, 8);
        pen.drawString("Staying at home", x + 13, image.getHeight() - 12);
        pen.dispose();
        return image;
    }

    private void drawTown(Graphics2D pen, int scenario, int day, double movesMade) {
        Film film = reel.film(scenario);
        String infected = Numbers.readable(reel.infected(scenario)[day]) + " of "
                + Numbers.readable(reel.square().size());
        pen.drawString(reel.names().get(scenario) + ": " + infected + " infected now", 0, -8);
        pen.setColor(RULE);
        pen.drawRect(-1, -1, TOWN + 1, TOWN + 1);
        double scale = (TOWN - 4.0) / reel.square().geometry().side();
        double eased = (1 - Math.cos(Math.PI * (movesMade % 1))) / 2;
        for (int watched = 0; watched < reel.people(); watched++) {
            int moves = Math.min(film.moves(day, watched), (int) Math.ceil(movesMade));
            int[] trail = reel.square().trail(reel.person(watched), day, moves);
            int from = 2 * Math.min(moves, (int) movesMade);
            int x = (int) (scale * (trail[from] + eased * (trail[2 * moves] - trail[from])));
            int y = (int) (scale * (trail[from + 1] + eased * (trail[2 * moves + 1] - trail[from + 1])));
            pen.setColor(new Color(Palette.of(film.health(day, watched))));
            pen.fillRect(x, y, 4, 4);
            if (film.is(Film.STAYS_HOME, day, watched)) {
                pen.setColor(INK);
                pen.drawRect(x - 1, y - 1, 5, 5);
            }
        }
    }

    private void drawCurve(Graphics2D pen, int scenario, int day) {
        double peak = Math.max(
                1,
                pair.stream()
                        .mapToDouble(each -> Trajectory.peak(reel.infected(each)))
                        .max()
                        .orElse(1));
        double[] infected = reel.infected(scenario);
        int base = TOWN + CURVE + 8;
        pen.setColor(RULE);
        pen.drawLine(0, base, TOWN, base);
        pen.setColor(new Color(Palette.of(Health.CONTAGIOUS)));
        for (int x = 0; x < TOWN && x * days / TOWN <= day; x++) {
            int height = (int) Math.round(CURVE * infected[x * days / TOWN] / peak);
            pen.fillRect(x, base - height, 1, height);
        }
    }
}
