package org.exitwave.scenarios.study;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.exitwave.sim.input.Binder;
import org.exitwave.sim.input.Key;

/** The JSON Schema of study files, made from the keys' own declarations. */
public final class Schema {
    private static final Map<String, Object> TYPED_NUMBER =
            Map.of("type", List.of("number", "string"), "pattern", "^[-+\\d.,_ eE]+%?$");

    private final Map<String, Object> definitions = new TreeMap<>();

    private Schema() {}

    /** Takes the type of each model's study, by the model's name. */
    public static Map<String, Object> tree(Map<String, Class<?>> studyTypes) {
        Schema schema = new Schema();
        List<Object> byModel = new ArrayList<>();
        List<String> names = List.copyOf(studyTypes.keySet());
        for (Map.Entry<String, Class<?>> model : studyTypes.entrySet()) {
            Map<String, Object> isModel = Map.of(
                    "properties",
                    Map.of("model", Map.of("const", model.getKey())),
                    "required",
                    model.getKey().equals(Study.DEFAULT_MODEL) ? List.of() : List.of("model"));
            byModel.add(Map.of("if", isModel, "then", schema.of(model.getValue())));
        }
        return Map.of(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "Exitwave study, format " + Study.FORMAT,
                "type",
                "object",
                "properties",
                Map.of("model", Map.of("enum", names)),
                "allOf",
                byModel,
                "definitions",
                schema.definitions);
    }

    private Map<String, Object> of(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (generic.getRawType() == Map.class) {
                return Map.of("type", "object", "additionalProperties", of(arguments[1]));
            }
            return Map.of("anyOf", List.of(Map.of("type", "array", "items", of(arguments[0])), of(arguments[0])));
        }
        Class<?> plain = (Class<?>) type;
        if (Binder.isGroup(plain)) {
            String name = plain.getName()
                    .substring(plain.getPackageName().length() + 1)
                    .replace("$", "");
            definitions.put(name, group(plain));
            return Map.of("$ref", "#/definitions/" + name);
        } else if (plain.isEnum()) {
            return Map.of("enum", Binder.choices(plain));
        } else if (plain == boolean.class) {
            return Map.of("type", "boolean");
        } else if (plain == LocalDate.class) {
            return Map.of("type", "string", "format", "date");
        } else if (plain.isPrimitive() || Number.class.isAssignableFrom(plain)) {
            return TYPED_NUMBER;
        }
        return plain == Object.class ? Map.of() : Map.of("type", List.of("string", "number"));
    }

    private Map<String, Object> group(Class<?> type) {
        Map<String, Object> properties = new TreeMap<>();
        for (RecordComponent key : Binder.keys(type)) {
            Key declared = key.getAnnotation(Key.class);
            String help = declared.help() + (declared.or().isBlank() ? "" : " Default: " + declared.or());
            properties.put(key.getName(), Map.of("description", help, "allOf", List.of(of(key.getGenericType()))));
        }
        // No key is marked as required, because a group's parent may supply it. The program checks those.
        Map<String, Object> object = Map.of("type", "object", "properties", properties, "additionalProperties", false);
        return Binder.shorthand(type)
                .<Map<String, Object>>map(main -> Map.of("anyOf", List.of(object, of(main.getGenericType()))))
                .orElse(object);
    }
}
