package org.exitwave.scenarios.checkpoint;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Brings a snapshot of format 1 up to date. */
final class FirstFormat {
    /** That format kept the ledger as one array, day by day, with these series in each day. */
    private static final List<String> SERIES =
            List.of(("INFECTIONS LOCAL_INFECTIONS WEIGHTED_INFECTIONS TWIN_DEATHS ENCOUNTERS"
                            + " CONTACTS POSITIVE_TESTS CONTACTS_TRACED CASES_CLOSED CLOSED_CASE_OFFSPRING CONTACT_SHARE TRIGGERED"
                            + " SUSCEPTIBLE INFECTED CONTAGIOUS CRITICAL EVER_INFECTED VACCINATED")
                    .split(" "));

    private FirstFormat() {}

    static Map<String, Object> migrated(Map<String, Object> arrays) {
        Map<String, Object> current = new LinkedHashMap<>(arrays);
        if (current.remove("ledger") instanceof long[] ledger) {
            for (int series = 0; series < SERIES.size(); series++) {
                long[] column = new long[ledger.length / SERIES.size()];
                for (int day = 0; day < column.length; day++) {
                    column[day] = ledger[day * SERIES.size() + series];
                }
                current.put("ledger." + SERIES.get(series), column);
            }
        }
        return current;
    }
}
