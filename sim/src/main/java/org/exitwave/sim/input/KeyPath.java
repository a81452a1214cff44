package org.exitwave.sim.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Paths such as {@code rules[1].moves} into a tree of maps and lists. A list's item may also be called by name. */
public final class KeyPath {
    private static final Pattern STEP = Pattern.compile("\\[([^\\]]*)]|([^.\\[\\]]+)");

    private KeyPath() {}

    public static String join(String parent, String child) {
        return parent.isEmpty() || child.isEmpty() || child.startsWith("[") ? parent + child : parent + "." + child;
    }

    /** Sets the value at a path, making groups on the way. A null value removes the key. */
    public static void set(Map<String, Object> root, String path, @Nullable Object value) {
        List<String> steps = steps(path);
        Object node = root;
        for (int i = 0; i < steps.size(); i++) {
            if (node instanceof Map<?, ?> map
                    && map.keySet().stream().anyMatch(key -> key.toString().contains("."))) {
                // Its keys are paths themselves, as those of the priors are.
                put(node, String.join(".", steps.subList(i, steps.size())), value, path);
                return;
            }
            String step = steps.get(i);
            boolean last = i == steps.size() - 1;
            Object child = last ? value : child(node, step, path);
            if (!last && !(child instanceof Map || child instanceof List)) {
                child = steps.get(i + 1).equals("0") ? new ArrayList<>() : new LinkedHashMap<>();
            }
            put(node, step, child, path);
            if (child != null) {
                node = child;
            }
        }
    }

    /** The value at a path, if there is one. */
    public static Optional<Object> get(Map<String, Object> root, String path) {
        Object node = root;
        for (String step : steps(path)) {
            node = node instanceof Map || node instanceof List ? child(node, step, path) : null;
            if (node == null) {
                return Optional.empty();
            }
        }
        return Optional.of(node);
    }

    /** Every value of a tree as text, by its path. An item of a list goes by its name if it has one. */
    public static Map<String, String> leaves(Map<String, Object> root) {
        Map<String, String> leaves = new LinkedHashMap<>();
        addLeaves("", root, leaves);
        return leaves;
    }

    private static void addLeaves(String path, @Nullable Object node, Map<String, String> leaves) {
        if (node instanceof Map<?, ?> group) {
            group.forEach((key, value) -> addLeaves(join(path, key.toString()), value, leaves));
        } else if (node instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                Object name = items.get(i) instanceof Map<?, ?> item ? item.get("name") : null;
                addLeaves(join(path, name == null ? "[" + i + "]" : name.toString()), items.get(i), leaves);
            }
        } else {
            leaves.put(path, node instanceof Double number ? Check.plain(number) : String.valueOf(node));
        }
    }

    public static List<String> steps(String path) {
        List<String> steps = STEP.matcher(path)
                .results()
                .map(found -> found.group(1) != null ? found.group(1) : found.group(2))
                .toList();
        Check.that(!steps.isEmpty(), "", "'" + path + "' names no key; write one such as population.size");
        return steps;
    }

    private static @Nullable Object child(Object node, String step, String path) {
        if (node instanceof List<?> list) {
            int index = index(list, step, path);
            return index < list.size() ? list.get(index) : null;
        }
        return ((Map<?, ?>) node).get(step);
    }

    @SuppressWarnings("unchecked") // trees hold only List<Object> and Map<String, Object>
    private static void put(Object node, String step, @Nullable Object child, String path) {
        if (node instanceof List<?> items) {
            List<Object> list = (List<Object>) items;
            int index = index(list, step, path);
            if (index < list.size()) {
                list.remove(index);
            }
            if (child != null) {
                list.add(index, child);
            }
        } else if (child == null) {
            ((Map<String, Object>) node).remove(step);
        } else {
            ((Map<String, Object>) node).put(step, child);
        }
    }

    private static int index(List<?> list, String step, String path) {
        List<String> names = list.stream()
                .map(item -> item instanceof Map<?, ?> map ? Objects.toString(map.get("name"), "") : "")
                .toList();
        if (!step.isEmpty() && names.contains(step)) {
            return names.indexOf(step);
        }
        if (step.matches("\\d{1,6}") && Integer.parseInt(step) <= list.size()) {
            return Integer.parseInt(step);
        }
        List<String> named = names.stream().filter(name -> !name.isEmpty()).toList();
        throw new BadInputException(
                path,
                "the list has no item '" + step + "'; its " + list.size() + " items count from 0. "
                        + (named.isEmpty() ? "" : Spelling.suggest(step, named)));
    }
}
