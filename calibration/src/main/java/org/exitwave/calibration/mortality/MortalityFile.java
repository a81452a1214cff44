package org.exitwave.calibration.mortality;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.exitwave.calibration.tables.Sheets;
import org.exitwave.calibration.tables.UserFile;
import org.exitwave.sim.input.BadInputException;
import org.exitwave.sim.input.PublicApi;

/** A workbook, CSV or JSON file of deaths. The table is found by what it says, not by its position or file name. */
@PublicApi
public final class MortalityFile {
    private final String name;
    private final byte[] bytes;

    private MortalityFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** Loads a file. Anything wrong with it is a {@link BadInputException}, here or when it is read. */
    public static MortalityFile open(Path file) {
        return new MortalityFile(file.toString(), UserFile.bytes(file, Sheets.MOST_MEGABYTES));
    }

    /** A file already in memory, with the name that messages should give it. */
    public static MortalityFile of(String name, byte[] bytes) {
        return new MortalityFile(name, bytes.clone());
    }

    /** The deaths of one area. */
    public Reading deaths(String area) {
        return deaths(Selection.NOTHING.with("area", area));
    }

    /** The deaths that a selection points to. Not API. */
    public Reading deaths(Selection selection) {
        return read(selection, Wording.DEATHS);
    }

    /** Confirmed cases instead of deaths. Not API. */
    public Reading cases(Selection selection) {
        return read(selection, Wording.CASES);
    }

    /** The areas of the table that would be read. Not API. */
    public List<String> areas(Selection selection) {
        return naming(() -> new Chooser(Sheets.read(bytes), selection, Wording.DEATHS)
                .areas().stream().map(area -> area.isEmpty() ? "all" : area).toList());
    }

    private Reading read(Selection selection, Pattern wanted) {
        return naming(() -> Tally.read(new Chooser(Sheets.read(bytes), selection, wanted).choose(), selection));
    }

    private <T> T naming(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw new BadInputException(name + ": " + e.getMessage());
        }
    }
}
