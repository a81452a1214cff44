package org.exitwave.viz.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.exitwave.calibration.tables.Table;

/** One part of a section. */
public sealed interface Block permits Block.Paragraph, Block.Grid, Block.HeatMap, Block.Panels, Block.Replay, Chart {
    /** Plain text. */
    record Paragraph(String text) implements Block {}

    /** A table. A long one starts folded. */
    record Grid(String caption, Table table) implements Block {}

    /** Values by row and column, shaded from lowest to highest. */
    record HeatMap(
            String caption,
            String rowTitle,
            List<String> rows,
            String columnTitle,
            List<String> columns,
            double[][] values)
            implements Block {}

    /** Small charts side by side. */
    record Panels(List<Chart> charts) implements Block {}

    /** The replay, as the data that its script needs. */
    record Replay(JsonNode data) implements Block {}
}
