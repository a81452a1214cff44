package org.exitwave.calibration.streams;

import java.time.LocalDate;
import java.util.List;
import org.exitwave.calibration.mortality.Selection;
import org.exitwave.calibration.tables.Table;
import org.exitwave.calibration.tables.TableSource;
import org.jspecify.annotations.Nullable;

/** The share of people who would test positive in a survey, in order of the periods' last days. Periods may overlap. */
public record Positivity(Of test, String area, List<Estimate> estimates, String taken, List<String> warnings)
        implements DatedFigures {
    /** What is tested. Some surveys of blood count antibodies from vaccines too. */
    public enum Of {
        SWABS,
        BLOOD
    }

    public Positivity {
        estimates = List.copyOf(estimates);
        warnings = List.copyOf(warnings);
    }

    /** A period that ends after {@code until} is left out whole. */
    public static Positivity read(Of test, TableSource source, Selection selection, @Nullable LocalDate until) {
        return Survey.LAYOUT.read(
                source,
                selection,
                until,
                table -> new Positivity(
                        test,
                        table.area(),
                        Survey.estimates(table, test == Of.BLOOD),
                        table.remarks().notes(),
                        table.warnings()));
    }

    @Override
    public LocalDate first() {
        return estimates.get(0).first();
    }

    @Override
    public LocalDate last() {
        return estimates.get(estimates.size() - 1).last();
    }

    @Override
    public Table table() {
        return Estimate.table(area, test == Of.BLOOD ? "share_with_antibodies" : "share_positive", estimates);
    }
}
