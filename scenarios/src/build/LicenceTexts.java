import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Writes the text of each licence that THIRD-PARTY.txt names, from the SPDX library's list. The build runs it. */
final class LicenceTexts {
    private static final Pattern NAMED = Pattern.compile("texts/([\\w.-]+)\\.txt");

    private LicenceTexts() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Files.createDirectories(folder.resolve("texts"));
        for (MatchResult named : NAMED.matcher(Files.readString(folder.resolve("THIRD-PARTY.txt")))
                .results()
                .toList()) {
            try (InputStream entry =
                    ClassLoader.getSystemResourceAsStream("resources/stdlicenses/" + named.group(1) + ".json")) {
                Files.writeString(
                        folder.resolve(named.group()),
                        new ObjectMapper().readTree(entry).get("licenseText").asText());
            }
        }
    }
}
