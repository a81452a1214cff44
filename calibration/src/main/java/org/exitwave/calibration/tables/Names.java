package org.exitwave.calibration.tables;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Matches names as people do: whatever the case, accents, underscores or spacing. */
public final class Names {
    private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}+]");

    private Names() {}

    public static String key(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replace("&", "and");
        return IGNORED.matcher(plain).replaceAll("");
    }

    /** The key of an area, with the usual short forms spelt out. */
    public static String areaKey(String name) {
        String key = key(name);
        return switch (key) {
            case "uk" -> "unitedkingdom";
            case "eandw" -> "englandandwales";
            case "east" -> "eastofengland";
            default -> key;
        };
    }
}
