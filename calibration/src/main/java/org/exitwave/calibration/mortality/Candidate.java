package org.exitwave.calibration.mortality;

import java.util.List;
import java.util.function.Supplier;
import org.exitwave.calibration.tables.Sheet;
import org.exitwave.sim.input.Spelling;

/**
 * A series that a file holds, not yet parsed.
 *
 * @param area the area's name; empty if the file gives none
 * @param label the heading of its column, or the label of its row
 * @param letter its column's letter; empty for a row
 */
record Candidate(Found table, String area, String label, String letter, Supplier<List<Entry>> entries) {
    /** A date and a value, as text, with the line that holds the value. */
    record Entry(int line, String date, String value) {}

    /**
     * A table on a sheet.
     *
     * @param titles the text above its header
     * @param dateHeading what it calls its dates
     * @param byArea whether its heading says that its rows are areas
     */
    record Found(Sheet sheet, List<String> titles, String dateHeading, boolean datesAcross, boolean byArea) {}

    String describe() {
        String sheet = table.sheet().name().isEmpty()
                ? ""
                : "sheet '" + Spelling.shorten(table.sheet().name()) + "', ";
        return sheet + (table.datesAcross() ? "row '" : "column '")
                + (label.isEmpty() ? letter : Wording.oneLine(label)) + "'";
    }
}
