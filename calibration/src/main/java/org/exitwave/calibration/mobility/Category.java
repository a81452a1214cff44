package org.exitwave.calibration.mobility;

import java.util.Locale;
import org.exitwave.calibration.tables.Names;

/** Google's six kinds of place, in its order. */
public enum Category {
    RETAIL_AND_RECREATION("retail"),
    GROCERY_AND_PHARMACY("grocery"),
    PARKS("parks"),
    TRANSIT_STATIONS("transit"),
    WORKPLACES("workplace"),
    RESIDENTIAL("residential");

    private final String stem;

    Category(String stem) {
        this.stem = stem;
    }

    /** Publishers spell the headings in several ways, which all begin alike. */
    boolean heads(String heading) {
        return Names.key(heading).startsWith(stem);
    }

    String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
