package org.exitwave.calibration.mortality;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.calibration.tables.CountColumn;
import org.exitwave.calibration.tables.DateColumn;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.input.Spelling;

/** Turns a chosen series into counts: parses it, tells running totals from counts and weeks from days. */
final class Tally {
    /** Noise makes daily counts fall sooner than this; below the first figure they often do not. */
    private static final int DOUBTFUL_RUN = 10;

    private static final int CERTAIN_RUN = 20;

    /** No wave has grown for this long without a day's fall, whatever its heading says. */
    private static final int LONGEST_GROWTH = 45;

    private static final int MOST_LINES_LISTED = 5;
    private static final double LARGEST_COUNT = 1e11;

    private record Point(int line, LocalDate date, long value) {}

    private final Candidate candidate;
    private final Selection selection;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Tally(Candidate candidate, Selection selection) {
        this.candidate = candidate;
        this.selection = selection;
    }

    static Reading read(Candidate candidate, Selection selection) {
        return new Tally(candidate, selection).read();
    }

    static boolean saysCumulative(Candidate candidate) {
        return Wording.says(candidate.label(), Wording.CUMULATIVE)
                || (Wording.says(candidate.label(), Wording.TOTAL)
                        && seldomFalls(candidate.entries().get()));
    }

    private static boolean seldomFalls(List<Candidate.Entry> entries) {
        long[] values = entries.stream()
                .mapToDouble(entry -> CountColumn.number(entry.value()).orElse(Double.NaN))
                .filter(Double::isFinite)
                .mapToLong(Math::round)
                .toArray();
        long[] reversed = IntStream.range(0, values.length)
                .mapToLong(i -> values[values.length - 1 - i])
                .toArray();
        return Trend.of(values).seldomFalls() || Trend.of(reversed).seldomFalls();
    }

    private Reading read() {
        List<Point> given = inOrder(parse());
        boolean cumulative = isCumulative(given);
        List<Point> points = onOneWeekday(withoutFillerDays(given, cumulative));
        boolean weekly = isWeekly(points);
        int shiftDays = weekly && Wording.says(candidate.table().dateHeading(), Wording.WEEK_START) ? 6 : 0;
        notes.add(cumulative ? "running totals, differenced" : "counts");
        notes.add(
                weekly
                        ? "weekly, each date taken as the " + (shiftDays > 0 ? "first" : "last") + " day of its week"
                        : "daily");

        List<Count> counts = new ArrayList<>();
        List<String> negative = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            LocalDate last = point.date().plusDays(shiftDays);
            Count count = cumulative && i > 0
                    ? new Count(
                            points.get(i - 1).date().plusDays(shiftDays + 1L),
                            last,
                            point.value() - points.get(i - 1).value())
                    : new Count(last.minusDays(weekly ? 6 : 0), last, point.value());
            counts.add(count);
            if (count.value() < 0) {
                negative.add("line " + point.line() + " (" + count.value() + " on " + point.date() + ")");
            }
        }
        warn(
                negative,
                "a negative count is a revision: it is printed and totalled as published, and fits leave it out");
        warn(
                counts.stream()
                        .filter(count -> count.days() > (weekly ? 7 : 1))
                        .map(count -> count.first() + " to " + count.last())
                        .toList(),
                "the running total has a gap, so these days share one count, fitted as a total");
        long before = cumulative && opensMidEpidemic(counts) ? counts.remove(0).value() : 0;
        if (before > 0) {
            warnings.add("the running total opens at " + before + " on "
                    + points.get(0).date() + ", which is not one day's deaths; it counts in totals only");
        }
        String area =
                candidate.area().isEmpty() ? Objects.requireNonNullElse(selection.area(), "all") : candidate.area();
        DeathSeries series = new DeathSeries(area, counts, before, Wording.basis(candidate) > 0);
        long missing = ChronoUnit.DAYS.between(series.first(), series.last())
                + 1
                - counts.stream().mapToLong(Count::days).sum();
        Check.that(
                counts.size() < 10 || missing < 20L * counts.size(),
                "",
                "its " + counts.size() + " dates are spread from " + series.first() + " to " + series.last()
                        + ", so they may be misread; write them as 2020-03-23");
        if (candidate.area().isEmpty() && selection.area() != null) {
            notes.add("names no area, so assumed to be the one asked for");
        }
        if (Wording.basis(candidate) < 0) {
            notes.add("by date of registration or report");
        }
        if (missing > 0) {
            notes.add(missing + " days missing");
        }
        return new Reading(series, candidate.describe() + ": " + String.join(", ", notes), warnings);
    }

    private static boolean opensMidEpidemic(List<Count> counts) {
        long next =
                counts.stream().skip(1).limit(7).mapToLong(Count::value).max().orElse(Long.MAX_VALUE / 5);
        return counts.get(0).value() > 50 && counts.get(0).value() > 5 * next;
    }

    private List<Point> parse() {
        List<Candidate.Entry> entries = candidate.entries().get();
        DateColumn dates =
                new DateColumn(entries.stream().map(Candidate.Entry::date).toList(), selection.dateOrder());
        CountColumn numbers = new CountColumn(
                entries.stream().map(Candidate.Entry::value).toList(),
                candidate.table().sheet().typedNumbers());
        if (numbers.pointsGroupThousands()) {
            warnings.add("counts are whole, so the point in numbers such as 1.234 was read as separating thousands");
        }
        List<Point> points = new ArrayList<>();
        warn(
                entries.stream()
                        .filter(entry -> entry.date().isEmpty() && CountColumn.isNumber(entry.value()))
                        .map(entry -> "line " + entry.line())
                        .toList(),
                "a count with no date is left out");
        for (Candidate.Entry entry :
                entries.stream().filter(each -> !each.date().isEmpty()).toList()) {
            LocalDate date = dates.read(entry.date())
                    .orElseThrow(() -> at(entry, entry.date(), "is not a date; write one such as 2020-03-23"));
            double value = numbers.read(entry.value())
                    .orElseThrow(() -> at(
                            entry,
                            entry.value(),
                            "is not a count; write a whole number, or leave it empty if unknown"));
            if (Math.abs(value - Math.rint(value)) > 1e-6 || Math.abs(value) > LARGEST_COUNT) {
                throw at(
                        entry,
                        entry.value(),
                        "is not a whole number of people; give counts, not rates or averages, or pick another --column");
            } else if (!Double.isNaN(value)) {
                points.add(new Point(entry.line(), date, Math.round(value)));
            }
        }
        Check.that(
                !points.isEmpty(),
                "",
                candidate.describe() + " has no counts for this area; choose another --area or --column");
        return points;
    }

    private BadInputException at(Candidate.Entry entry, String cell, String problem) {
        return new BadInputException("line " + entry.line() + " (" + candidate.describe() + "): '"
                + Spelling.shorten(cell) + "' " + problem);
    }

    private List<Point> inOrder(List<Point> points) {
        Map<LocalDate, Point> byDate = new TreeMap<>();
        List<String> repeats = new ArrayList<>();
        for (Point point : points) {
            Point earlier = byDate.putIfAbsent(point.date(), point);
            if (earlier != null && earlier.value() != point.value()) {
                throw new BadInputException(
                        point.date() + " has " + earlier.value() + " on line " + earlier.line() + " but "
                                + point.value() + " on line " + point.line() + "; keep one row for each date and area");
            } else if (earlier != null) {
                repeats.add("line " + point.line() + " (" + point.date() + ")");
            }
        }
        warn(repeats, "a date repeated with the same count is counted once");
        return List.copyOf(byDate.values());
    }

    private boolean isCumulative(List<Point> points) {
        String label = candidate.label();
        String titles = String.join(" ", candidate.table().titles());
        Trend trend = Trend.of(points.stream().mapToLong(Point::value).toArray());
        int run = trend.risingRun();
        if (selection.counts() != null) {
            return selection.counts() == Selection.Kind.CUMULATIVE;
        } else if (Wording.says(label, Wording.CUMULATIVE)) {
            return true;
        } else if (!trend.seldomFalls()
                || Wording.says(label, Wording.PER_PERIOD)
                || titles.contains("non-cumulative")) {
            return false;
        }
        boolean daily = Wording.says(label, Wording.DAILY);
        boolean saysTotals = Wording.says(label, Wording.TOTAL)
                || Wording.says(titles, Wording.CUMULATIVE)
                || Wording.says(candidate.table().dateHeading(), Wording.PROVINCE);
        if (saysTotals || run >= (daily ? LONGEST_GROWTH : CERTAIN_RUN)) {
            notes.add("keeps rising (--counts daily overrides)");
            return true;
        } else if (daily || trend.rises() < 2) {
            return false;
        }
        Check.that(
                run < DOUBTFUL_RUN && trend.steps() < LONGEST_GROWTH,
                "",
                candidate.describe() + (run > 0 ? " never" : " seldom")
                        + " falls, so it could be running totals or a growing count; say which with --counts cumulative or --counts daily");
        warnings.add("this short series " + (run > 0 ? "never" : "seldom")
                + " falls; it was read as counts. If it is running totals, add --counts cumulative");
        return false;
    }

    /** Some publishers give each week's deaths on one weekday, and zeros between. */
    private List<Point> withoutFillerDays(List<Point> points, boolean cumulative) {
        List<DayOfWeek> active = IntStream.range(1, points.size())
                .filter(i ->
                        points.get(i).value() != (cumulative ? points.get(i - 1).value() : 0))
                .mapToObj(i -> points.get(i).date().getDayOfWeek())
                .toList();
        if (active.size() < 6 || !active.stream().allMatch(active.get(0)::equals)) {
            return points;
        }
        return points.stream()
                .filter(point -> point.date().getDayOfWeek() == active.get(0))
                .toList();
    }

    /** A week that ends on a holiday is often dated a day or two off. */
    private List<Point> onOneWeekday(List<Point> points) {
        Map.Entry<DayOfWeek, Long> usual = Collections.max(
                points.stream()
                        .collect(Collectors.groupingBy(point -> point.date().getDayOfWeek(), Collectors.counting()))
                        .entrySet(),
                Map.Entry.comparingByValue());
        if (usual.getValue() < 0.75 * points.size() || usual.getValue() == points.size()) {
            return points;
        }
        UnaryOperator<LocalDate> nearest = day -> day.minusDays(3).with(TemporalAdjusters.nextOrSame(usual.getKey()));
        warn(
                points.stream()
                        .filter(point -> point.date().getDayOfWeek() != usual.getKey())
                        .map(point -> "line " + point.line() + " (" + point.date() + ")")
                        .toList(),
                "the other dates are a week apart, so this one is moved to their weekday");
        return inOrder(points.stream()
                .map(point -> new Point(point.line(), nearest.apply(point.date()), point.value()))
                .toList());
    }

    private boolean isWeekly(List<Point> points) {
        long[] gaps = IntStream.range(1, points.size())
                .mapToLong(i -> ChronoUnit.DAYS.between(
                        points.get(i - 1).date(), points.get(i).date()))
                .toArray();
        Check.that(
                gaps.length < 2 || !LongStream.of(gaps).allMatch(gap -> gap >= 28 && gap <= 31),
                "",
                "its dates are a month apart; give daily or weekly counts, or check --date-order");
        return LongStream.of(gaps).allMatch(gap -> gap % 7 == 0)
                && (gaps.length >= 2 || candidate.table().dateHeading().matches("(?i).*week.*"));
    }

    private void warn(List<String> places, String rule) {
        if (!places.isEmpty()) {
            String more =
                    places.size() > MOST_LINES_LISTED ? " and " + (places.size() - MOST_LINES_LISTED) + " more" : "";
            warnings.add(
                    places.stream().limit(MOST_LINES_LISTED).collect(Collectors.joining(", ")) + more + ": " + rule);
        }
    }
}
