package org.exitwave.sim.input;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the declarations say of the key at a path. */
public final class Keys {
    private static final double LARGEST_FACTOR = 3;

    private Keys() {}

    /** The keys that a path passes through, and the type that it ends in. A path ends early at a map, whose names are free. */
    private record Walk(List<RecordComponent> keys, Type end, boolean inMap) {}

    private static Walk walk(Class<?> root, String path) {
        List<RecordComponent> passed = new ArrayList<>();
        Type type = root;
        for (String step : KeyPath.steps(path)) {
            if (type instanceof ParameterizedType generic) {
                if (generic.getRawType() == Map.class) {
                    return new Walk(passed, type, true);
                }
                type = generic.getActualTypeArguments()[0];
            } else {
                List<RecordComponent> keys = Binder.isGroup((Class<?>) type) ? Binder.keys((Class<?>) type) : List.of();
                List<String> names = keys.stream().map(RecordComponent::getName).toList();
                if (!names.contains(step)) {
                    throw new BadInputException(path, "unknown key. " + Spelling.suggest(step, names));
                }
                passed.add(keys.get(names.indexOf(step)));
                type = keys.get(names.indexOf(step)).getGenericType();
            }
        }
        return new Walk(passed, type, false);
    }

    /** Refuses a path that names no key of a type. Returns whether it ends among the free names of a map, such as the priors. */
    static boolean endsInMap(Class<?> root, String path) {
        return walk(root, path).inMap;
    }

    public static boolean affects(Class<?> root, String path, Affects what) {
        return walk(root, path).keys.stream()
                .anyMatch(key -> key.getAnnotation(Key.class).affects() == what);
    }

    public static Unit unit(Class<?> root, String path) {
        List<RecordComponent> keys = walk(root, path).keys;
        return keys.get(keys.size() - 1).getAnnotation(Key.class).unit();
    }

    public static boolean isWhole(Class<?> root, String path) {
        return List.<Type>of(int.class, Integer.class, long.class, Long.class).contains(walk(root, path).end);
    }

    public static boolean isDate(Class<?> root, String path) {
        return walk(root, path).end == LocalDate.class;
    }

    /** The values that a key allows, with their unit, as in "from 0 to 60 days"; empty if it says nothing of either. */
    public static String range(Key key) {
        String lowest = Double.isFinite(key.above()) ? "above " + Check.plain(key.above()) : "";
        if (key.share()) {
            return lowest.isEmpty() ? "from 0 to 1 (0% to 100%)" : lowest + ", up to 1 (100%)";
        }
        String bounds;
        if (Double.isFinite(key.min())) {
            bounds = Double.isFinite(key.max())
                    ? "from " + Check.plain(key.min()) + " to " + Check.plain(key.max())
                    : "at least " + Check.plain(key.min());
        } else {
            bounds = lowest
                    + (Double.isFinite(key.max())
                            ? (lowest.isEmpty() ? "" : ", ") + "up to " + Check.plain(key.max())
                            : "");
        }
        return (bounds + " " + key.unit().words()).strip();
    }

    /** Refuses a number that the key at a path does not allow. A group's range holds for its bare value too. */
    public static void checkRange(Class<?> root, String path, double value) {
        List<RecordComponent> keys = walk(root, path).keys;
        Key last = keys.get(keys.size() - 1).getAnnotation(Key.class);
        checkRange(path, last, false, value);
        if (last.shorthand() && keys.size() > 1) {
            checkRange(path, keys.get(keys.size() - 2).getAnnotation(Key.class), false, value);
        }
    }

    static void checkRange(String name, Key key, boolean isInt, double value) {
        if (key.share()) {
            Check.share(name, value);
        }
        Check.that(Double.isFinite(value), name, "must be a finite number, but is " + value);
        if (value <= key.above() || value < key.min() || value > key.max()) {
            // A bound of a few is that of a factor, such as attendance, which people think of in per cent.
            boolean meansPercent = !isInt && key.max() <= LARGEST_FACTOR && value >= 10 && value <= 100 * key.max();
            throw new BadInputException(
                    name,
                    "must be " + range(key) + ", but is " + Check.plain(value)
                            + (meansPercent ? "; for a percentage write " + Check.plain(value) + "%" : ""));
        }
        if (isInt) {
            Check.between(name, value, Math.max(key.min(), -Integer.MAX_VALUE), Integer.MAX_VALUE);
        }
    }
}
