package org.exitwave.scenarios.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.KeyPath;
import org.exitwave.sim.input.Spelling;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** A study file as a tree of text, with the line of every key. */
record StudyText(String name, Map<String, Object> tree, Map<String, Integer> lines) {
    private static final int DEEPEST = 40;

    /** Reads YAML, or JSON if the text is that: JSON may be indented with tabs, which YAML forbids. */
    static StudyText parse(String name, String text) {
        Map<String, Integer> lines = new HashMap<>();
        Object root = read(name, text, text.matches("(?s)\\s*(//|\\{\\s*[\"/]).*"), lines);
        if (root == null) {
            throw new BadInputException(name + " is empty; 'exitwave new town-exit' prints a study to start from");
        }
        if (!(root instanceof Map<?, ?> map)) {
            throw new BadInputException(
                    name + " is not a study: it needs lines of 'key: value'. 'exitwave new town-exit' prints one");
        }
        return new StudyText(name, asTree(map), lines);
    }

    static Map<String, Object> asTree(Map<?, ?> map) {
        Map<String, Object> tree = new LinkedHashMap<>();
        map.forEach((key, value) -> tree.put(key.toString(), value));
        return tree;
    }

    /** The value of {@code --set}: plain text, or YAML if it opens a list or a group. */
    static @Nullable Object value(String option, String text) {
        if (text.isBlank() || text.equals("null")) {
            return null;
        }
        return text.matches("(?s)\\s*[\\[{\"'].*") ? read(option, text, false, new HashMap<>()) : text;
    }

    private static @Nullable Object read(String name, String text, boolean json, Map<String, Integer> lines) {
        JsonFactory factory = json
                ? JsonFactory.builder()
                        .enable(
                                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                                JsonReadFeature.ALLOW_TRAILING_COMMA,
                                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                        .build()
                : YAMLFactory.builder()
                        .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
                        .build();
        try (JsonParser parser = factory.createParser(json ? text : text.replace('\u00a0', ' '))) {
            Object root = parser.nextToken() == null ? null : node(parser, "", lines, name);
            JsonToken after = parser.nextToken();
            if (after != null && after != JsonToken.VALUE_NULL) {
                throw at(name, parser, "a second document starts here; keep one study in a file");
            }
            return root;
        } catch (IOException e) {
            throw syntaxError(name, text, json, e);
        }
    }

    private static @Nullable Object node(JsonParser parser, String path, Map<String, Integer> lines, String name)
            throws IOException {
        if (parser.getParsingContext().getNestingDepth() > DEEPEST) {
            throw at(name, parser, "it is nested too deeply to be a study");
        } else if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
            throw at(name, parser, "aliases such as *" + parser.getText() + " are not read; write the value out");
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> group = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName().strip();
                Integer earlier = lines.put(
                        KeyPath.join(path, key), parser.currentTokenLocation().getLineNr());
                if (group.containsKey(key)) {
                    throw at(name, parser, "'" + key + "' was already given on line " + earlier + "; keep one");
                }
                parser.nextToken();
                group.put(key, node(parser, KeyPath.join(path, key), lines, name));
            }
            return group;
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            int firstColumnAfter = -1;
            boolean spaced = false;
            String split = null;
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                String itemPath = path + "[" + items.size() + "]";
                lines.put(itemPath, parser.currentTokenLocation().getLineNr());
                // YAML reads 1,000 in a list as two numbers.
                String text = parser.getText();
                boolean joined = parser.currentTokenLocation().getColumnNr() == firstColumnAfter;
                spaced |= !items.isEmpty() && !joined;
                if (joined
                        && text.matches("\\d{3}")
                        && items.get(items.size() - 1).toString().matches("\\d{1,3}")) {
                    split = items.get(items.size() - 1) + "," + text;
                    spaced |= text.startsWith("0");
                }
                firstColumnAfter = parser.currentTokenLocation().getColumnNr() + text.length() + 1;
                items.add(Objects.requireNonNullElse(node(parser, itemPath, lines, name), ""));
            }
            if (split != null && spaced) {
                throw at(
                        name,
                        parser,
                        "commas separate the items of a list, so " + split + " would be two numbers; write "
                                + split.replace(",", "") + ", or put a space after the comma");
            }
            return items;
        }
        return parser.currentToken() == JsonToken.VALUE_NULL ? null : parser.getText();
    }

    private static BadInputException at(String name, JsonParser parser, String problem) {
        return new BadInputException(
                name + ", line " + parser.currentTokenLocation().getLineNr() + ": " + problem);
    }

    private static BadInputException syntaxError(String name, String text, boolean json, IOException e) {
        JsonLocation location = e instanceof JsonProcessingException failure ? failure.getLocation() : null;
        int line = location == null ? 1 : Math.max(1, location.getLineNr());
        String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        if (e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
            line = marked.getProblemMark().getLine() + 1;
            cause = marked.getProblem();
        }
        boolean tabs =
                !json && text.lines().skip(line - 1L).findFirst().orElse("").matches(" *\t.*");
        String mend = json
                ? "check the commas, quotes and brackets"
                : "check the indentation, and put text that holds ': ' in quotes";
        return new BadInputException(name + ", line " + line + ": "
                + (tabs
                        ? "YAML cannot be indented with tabs; use spaces"
                        : "not valid " + (json ? "JSON" : "YAML") + " (" + Spelling.shorten(cause) + "); " + mend));
    }

    /** The line of a key, or of the nearest group around it that the file has. */
    OptionalInt lineOf(String path) {
        for (int end = path.length();
                end > 0;
                end = Math.max(path.lastIndexOf('.', end - 1), path.lastIndexOf('[', end - 1))) {
            Integer line = lines.get(path.substring(0, end));
            if (line != null) {
                return OptionalInt.of(line);
            }
        }
        return OptionalInt.empty();
    }
}
