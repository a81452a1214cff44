package org.exitwave.calibration.mortality;

import java.time.LocalDate;

/** A number and its date, as a file gives them on some line. */
public record Point(int line, LocalDate date, long value) {
    String place() {
        return "line " + line + " (" + date + ")";
    }
}
