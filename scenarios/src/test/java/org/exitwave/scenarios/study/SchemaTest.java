package org.exitwave.scenarios.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.exitwave.scenarios.folder.Json;
import org.exitwave.scenarios.models.Models;
import org.exitwave.scenarios.testing.Exitwave;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Binder;
import org.exitwave.sim.input.Scalars;
import org.exitwave.sim.policy.Change;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schema and the binder judge single values alike. What one key demands of another is the binder's alone. */
class SchemaTest {
    private static final com.networknt.schema.Schema SCHEMA = SchemaRegistry.withDefaultDialect(
                    SpecificationVersion.DRAFT_7)
            .getSchema(Exitwave.run("schema").out(), InputFormat.JSON);

    /** A key, and the study that holds nothing but a value for it. */
    record Place(String name, RecordComponent key, Function<Object, Object> study) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static void addPlaces(
            String path, Class<?> type, Function<Map<String, Object>, Object> around, List<Place> places) {
        for (RecordComponent key : Binder.keys(type)) {
            Function<Object, Object> study = value -> around.apply(Map.of(key.getName(), value));
            Class<?> inner = key.getType() == List.class
                    ? (Class<?>) ((ParameterizedType) key.getGenericType()).getActualTypeArguments()[0]
                    : key.getType();
            if (inner == Change.class
                    ? key.getType() != List.class
                    : key.getType() == inner && Scalars.pattern(inner, false).isPresent()) {
                places.add(new Place(path + key.getName(), key, study));
            } else if (Binder.isGroup(inner)) {
                addPlaces(path + key.getName() + ".", inner, study::apply, places);
            }
        }
    }

    @Provide
    Arbitrary<Place> places() {
        List<Place> places = new ArrayList<>();
        Models.studyTypes()
                .forEach((model, type) -> addPlaces(
                        model + ": ",
                        type,
                        keys -> {
                            Map<String, Object> study = new HashMap<>(keys);
                            study.put("model", model);
                            return study;
                        },
                        places));
        return Arbitraries.of(places);
    }

    @Provide
    Arbitrary<Object> values() {
        return Arbitraries.of(
                -1.5,
                -1,
                0,
                0.25,
                1,
                2.5,
                7,
                60,
                400,
                100_000,
                2_000_000,
                true,
                "yes",
                "OFF",
                "maybe",
                "2020-05-18",
                "18/05/2020",
                "NUTS",
                "negative_binomial",
                "fast",
                "1 2");
    }

    @Property(seed = "1", tries = 3000)
    void aValueIsValidJustIfTheBinderTakesIt(@ForAll("places") Place place, @ForAll("values") Object value) {
        boolean taken = true;
        try {
            Binder.value(place.key, value.toString());
        } catch (BadInputException refused) {
            taken = false;
        }
        assertThat(SCHEMA.validate(Json.text(place.study.apply(value)), InputFormat.JSON)
                        .isEmpty())
                .isEqualTo(taken);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replicates: -1.5 | false
            'policy: {distancing: 60}' | false
            'policy: {distancing: 60%}' | true
            'policy: {distancing: 160%}' | false
            'rules: [{from: 2020-05-18, distancing: {to: 60}}]' | false
            'scale: {weighByAge: yes, population: "66,000,000"}' | true
            'sweep:' | true
            """)
    void whatUsersTypeIsJudgedAlike(String study, boolean valid) {
        assertThat(SCHEMA.validate(study, InputFormat.YAML).isEmpty()).isEqualTo(valid);
    }
}
