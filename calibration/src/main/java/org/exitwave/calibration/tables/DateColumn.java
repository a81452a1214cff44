package org.exitwave.calibration.tables;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.IsoFields;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exitwave.sim.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads a run of dates in the usual spellings. Whether day or month comes first is settled by the whole run. */
public final class DateColumn {
    /** The order of a date such as 03/04/2020. */
    public enum Order {
        DAY_FIRST,
        MONTH_FIRST
    }

    private static final String TIME = "(?:(?:T|,? )\\d\\d?:\\d\\d.{0,20})?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)" + TIME);
    private static final Pattern COMPACT = Pattern.compile("(19\\d\\d|20\\d\\d)([01]\\d)([0-3]\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)[-/.] ?(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern DAY_THEN_NAME = Pattern.compile(
            "(\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?(?:of )?([a-z]{3,9})[-/., ]{0,2}(\\d{4}|\\d\\d)" + TIME,
            Pattern.CASE_INSENSITIVE);
    private static final Pattern NAME_THEN_DAY = Pattern.compile(
            "([a-z]{3,9})[-/. ]{1,2}(\\d\\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(\\d{4}|\\d\\d)" + TIME,
            Pattern.CASE_INSENSITIVE);
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[.,]? ");
    private static final Pattern SERIAL = Pattern.compile("([3-6]\\d{4})([.,]\\d+)?");
    private static final Pattern ISO_WEEK = Pattern.compile("(?i)(\\d{4})[- ]?W ?(\\d\\d?)");
    private static final Pattern WEEK_OF = Pattern.compile(
            "(?i)(?:(w/?[cb]|week (?:commencing|beginning|starting|of))|w/?e|week end(?:ing|ed))[.:]? ?(.+)");
    private static final int LONGEST_DATE = 50;

    private final Order order;
    private final LocalDate serialZero;
    private final Map<String, Optional<LocalDate>> known = new HashMap<>();

    /** Settles the order for these cells, or takes the one given. */
    public DateColumn(List<String> cells, @Nullable Order given) {
        this(cells, given, Sheet.USUAL_SERIAL_ZERO);
    }

    public DateColumn(List<String> cells, @Nullable Order given, LocalDate serialZero) {
        order = given != null ? given : orderOf(cells);
        this.serialZero = serialZero;
    }

    /** Whether a cell stands for a week, as 2020-W14 and "w/c 30 March 2020" do. It is read as that week's last day. */
    public static boolean namesWeek(String cell) {
        return ISO_WEEK.matcher(cell).matches()
                || (WEEK_OF.matcher(cell).matches() && !WEEKDAY.matcher(cell).find());
    }

    /** Whether a cell is spelt like a date. A serial number is not: only its place can show that it is one. */
    public static boolean looksLikeDate(String cell) {
        if (cell.length() < 6 || cell.length() > LONGEST_DATE) {
            return false;
        }
        String text = withoutPrefix(cell);
        return ISO_WEEK.matcher(text).matches()
                || YEAR_FIRST.matcher(text).matches()
                || YEAR_LAST.matcher(text).matches()
                || COMPACT.matcher(text).matches()
                || named(text).isPresent();
    }

    public static boolean looksLikeSerial(String cell) {
        return cell.length() >= 5 && SERIAL.matcher(cell).matches();
    }

    /** The date in a cell; empty if it is no date, or no day of the calendar. */
    public Optional<LocalDate> read(String cell) {
        return known.computeIfAbsent(cell, this::parse);
    }

    private Optional<LocalDate> parse(String cell) {
        Matcher week = ISO_WEEK.matcher(cell);
        if (week.matches()) {
            int number = Integer.parseInt(week.group(2));
            return date(week.group(1), 1, "4")
                    .map(inFirstWeek -> inFirstWeek.with(DayOfWeek.SUNDAY).plusWeeks(number - 1L))
                    .filter(sunday -> sunday.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) == number);
        }
        Matcher prefixed = WEEK_OF.matcher(cell);
        return day(cell).map(day -> prefixed.matches() && prefixed.group(1) != null ? day.plusDays(6) : day);
    }

    private Optional<LocalDate> day(String cell) {
        String text = withoutPrefix(cell);
        for (Pattern form : List.of(YEAR_FIRST, COMPACT)) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                return date(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3));
            }
        }
        Matcher parts = YEAR_LAST.matcher(text);
        if (parts.matches()) {
            boolean dayFirst = order == Order.DAY_FIRST;
            return date(parts.group(4), Integer.parseInt(parts.group(dayFirst ? 3 : 1)), parts.group(dayFirst ? 1 : 3));
        }
        Matcher serial = SERIAL.matcher(text);
        return serial.matches() ? Optional.of(serialZero.plusDays(Integer.parseInt(serial.group(1)))) : named(text);
    }

    /** The month of an English name or its short form, from 1; 0 if it is none. */
    public static int month(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return Stream.of(Month.values())
                .filter(month -> month.name().startsWith(upper))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static Order orderOf(List<String> cells) {
        String dayFirst = null;
        String monthFirst = null;
        String either = null;
        for (String cell : cells) {
            Matcher parts = YEAR_LAST.matcher(withoutPrefix(cell));
            if (parts.matches()) {
                int first = Integer.parseInt(parts.group(1));
                int second = Integer.parseInt(parts.group(3));
                dayFirst = first > 12 ? cell : dayFirst;
                monthFirst = second > 12 ? cell : monthFirst;
                // Nobody writes month.day.year.
                either = first != second && !parts.group(2).equals(".") ? cell : either;
            }
        }
        if (dayFirst != null && monthFirst != null) {
            throw new BadInputException(
                    "'" + dayFirst + "' has the day first but '" + monthFirst + "' the month; write all dates one way");
        } else if (dayFirst == null && monthFirst == null && either != null) {
            throw new BadInputException(
                    "dates such as '" + either + "' could have the day or the month first; say which with"
                            + " --date-order day-first or --date-order month-first");
        }
        return monthFirst != null ? Order.MONTH_FIRST : Order.DAY_FIRST;
    }

    private static String withoutPrefix(String cell) {
        if (cell.isEmpty() || !Character.isLetter(cell.charAt(0))) {
            return cell;
        }
        Matcher week = WEEK_OF.matcher(cell);
        return WEEKDAY.matcher(week.matches() && !WEEKDAY.matcher(cell).find() ? week.group(2) : cell)
                .replaceFirst("");
    }

    private static Optional<LocalDate> named(String text) {
        Matcher parts = DAY_THEN_NAME.matcher(text);
        if (parts.matches()) {
            return date(parts.group(3), month(parts.group(2)), parts.group(1));
        }
        parts = NAME_THEN_DAY.matcher(text);
        return parts.matches() ? date(parts.group(3), month(parts.group(1)), parts.group(2)) : Optional.empty();
    }

    private static Optional<LocalDate> date(String year, int month, String day) {
        int number = Integer.parseInt(year);
        int fullYear = year.length() > 2 ? number : number + (number < 70 ? 2000 : 1900);
        try {
            return Optional.of(LocalDate.of(fullYear, month, Integer.parseInt(day)))
                    .filter(date -> fullYear >= 1500 && fullYear < 2200);
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }
}
