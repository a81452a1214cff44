package org.exitwave.calibration.tables;

import java.time.LocalDate;
import java.util.List;

/**
 * The cells of a worksheet, a delimited file or a JSON list, as trimmed text, with empty rows left out.
 *
 * @param name the worksheet's name; empty for a text file
 * @param typedNumbers whether numbers come from typed cells, so that a point is surely a decimal point
 * @param serialZero the day from which its serial dates count
 */
public record Sheet(String name, List<Row> rows, boolean typedNumbers, boolean hidden, LocalDate serialZero) {
    /** Stands in a cell whose formula was saved without its value. */
    public static final String UNSAVED_FORMULA = "#UNSAVED!";

    public static final String UNSAVED_FORMULA_PROBLEM =
            "its formulas have no saved values; open the workbook in a spreadsheet program and save it again";

    static final LocalDate USUAL_SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    public Sheet(String name, List<Row> rows, boolean typedNumbers) {
        this(name, rows, typedNumbers, false, USUAL_SERIAL_ZERO);
    }

    /** A row with its line or row number, counted from 1. */
    public record Row(int line, String[] cells) {
        public String cell(int column) {
            return column >= 0 && column < cells.length ? cells[column] : "";
        }
    }
}
