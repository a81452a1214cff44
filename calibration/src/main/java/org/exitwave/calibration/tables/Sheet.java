package org.exitwave.calibration.tables;

import java.util.List;

/**
 * The cells of a worksheet, a delimited file or a JSON list, as trimmed text, with empty rows left out.
 *
 * @param name the worksheet's name; empty for a text file
 * @param typedNumbers whether numbers come from typed cells, so that a point is surely a decimal point
 */
public record Sheet(String name, List<Row> rows, boolean typedNumbers) {
    /** A row with its line or row number, counted from 1. */
    public record Row(int line, String[] cells) {
        public String cell(int column) {
            return column >= 0 && column < cells.length ? cells[column] : "";
        }
    }
}
