package org.exitwave.calibration.tables;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.Check;

/** Reads text separated by commas, semicolons, tabs or bars. */
final class DelimitedSheet {
    /** Rarer separators first: where one splits the rows as well as commas do, the commas are inside values. */
    private static final String SEPARATORS = "\t;|,";

    private static final int SAMPLE_LINES = 200;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern DIGIT = Pattern.compile("\\d");

    private DelimitedSheet() {}

    static Sheet read(String text) {
        try {
            return read(new StringReader(text), text, row -> true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The separator is found from the {@code opening} of the text. */
    static Sheet read(Reader text, String opening, Predicate<List<String>> keep) throws IOException {
        RowCollector rows = new RowCollector();
        char separator = separator(opening);
        int line = 1;
        try (CsvParser parser = new CsvFactory().createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            parser.enable(CsvParser.Feature.TRIM_SPACES);
            List<String> cells = new ArrayList<>();
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    line = cells.isEmpty() ? parser.currentTokenLocation().getLineNr() : line;
                    cells.add(parser.getText());
                    Check.that(
                            cells.size() < RowCollector.MOST_ROWS,
                            "",
                            "a line has millions of cells; it is not a table");
                } else if (token == JsonToken.END_ARRAY) {
                    if (!cells.isEmpty() && keep.test(cells)) {
                        rows.add(line, cells);
                    }
                    cells.clear();
                }
            }
        } catch (JsonProcessingException e) {
            throw new BadInputException("at or just after line " + line
                    + " a quotation mark is not closed or is followed by more text; mend that line");
        }
        return rows.finish("", false);
    }

    /** The separator found on most of the lines that hold a digit. */
    private static char separator(String text) {
        List<String> lines = text.lines()
                .limit(SAMPLE_LINES)
                .map(line -> QUOTED.matcher(line.substring(0, Math.min(line.length(), 5000)))
                        .replaceAll("0"))
                .filter(line -> DIGIT.matcher(line).find())
                .map(String::strip)
                .toList();
        long[] counts = SEPARATORS
                .chars()
                .mapToLong(separator -> lines.stream()
                        .filter(line -> line.indexOf(separator) >= 0)
                        .count())
                .toArray();
        long most = LongStream.of(counts).max().orElse(0);
        return SEPARATORS.charAt(IntStream.range(0, counts.length)
                .filter(i -> counts[i] > 0 && counts[i] >= 0.7 * most)
                .findFirst()
                .orElse(counts.length - 1));
    }
}
