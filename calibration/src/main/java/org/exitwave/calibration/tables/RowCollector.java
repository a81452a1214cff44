package org.exitwave.calibration.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.exitwave.sim.input.BadInputException;

/** Tidies the cells of one file, shares repeated text, and holds the file to the limits on size. */
final class RowCollector {
    static final int MOST_ROWS = 4_000_000;
    static final long MOST_CELLS = 60_000_000;

    private static final int MOST_SHARED_TEXTS = 500_000;
    private static final int LONGEST_CELL = 1000;

    private final Map<String, String> tidied = new HashMap<>();
    private List<Sheet.Row> rows = new ArrayList<>();
    private long rowCount;
    private long cellCount;

    void add(int line, List<String> cells) {
        cellCount += cells.size();
        if (++rowCount > MOST_ROWS || cellCount > MOST_CELLS) {
            throw new BadInputException("it has more than " + Numbers.readable(MOST_ROWS) + " rows or "
                    + Numbers.readable((double) MOST_CELLS)
                    + " cells, the most that is read; cut it to the area you need");
        }
        String[] row = new String[cells.size()];
        int used = 0;
        for (int i = 0; i < row.length; i++) {
            row[i] = tidied.size() < MOST_SHARED_TEXTS
                    ? tidied.computeIfAbsent(cells.get(i), RowCollector::tidy)
                    : tidy(cells.get(i));
            used = row[i].isEmpty() ? used : i + 1;
        }
        if (used > 0) {
            rows.add(new Sheet.Row(line, used == row.length ? row : Arrays.copyOf(row, used)));
        }
    }

    Sheet finish(String name, boolean typedNumbers) {
        Sheet sheet = new Sheet(name, rows, typedNumbers);
        rows = new ArrayList<>();
        return sheet;
    }

    private static String tidy(String cell) {
        String text = cell.substring(0, Math.min(cell.length(), LONGEST_CELL))
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2009', ' ')
                .replace('\n', ' ')
                .replace('\r', ' ')
                .replace("\u200b", "")
                .strip();
        boolean forcedText = text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"");
        return forcedText ? text.substring(2, text.length() - 1) : Table.unguarded(text);
    }
}
