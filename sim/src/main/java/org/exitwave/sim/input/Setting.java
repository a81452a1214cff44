package org.exitwave.sim.input;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An immutable group of study keys.
 *
 * @param <T> the record itself
 */
@PublicApi
public interface Setting<T extends Setting<T>> extends Serializable {
    /**
     * Returns a checked copy with one key changed, as {@code --set} does.
     *
     * @param path a key such as {@code population.size} or {@code rules[1].moves}
     * @param value a number, text, date, list, map or another setting; null restores the default
     * @throws BadInputException if there is no such key or the value does not fit it
     */
    default T with(String path, @Nullable Object value) {
        return with(Collections.singletonMap(path, value));
    }

    /** Returns a copy with several keys changed together, checked once at the end. */
    @SuppressWarnings("unchecked") // T is by contract the implementing record
    default T with(Map<String, ?> valuesByPath) {
        Map<String, Object> tree = Binder.tree(this);
        valuesByPath.forEach((path, value) -> Binder.set(getClass(), tree, path, value));
        return (T) Binder.bind(getClass(), tree);
    }
}
