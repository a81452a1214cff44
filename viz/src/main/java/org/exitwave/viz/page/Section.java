package org.exitwave.viz.page;

import java.util.List;
import java.util.stream.Stream;

/** A heading with what stands under it. */
public record Section(String heading, List<Block> blocks) {
    public static Section of(String heading, Block... blocks) {
        return new Section(heading, List.of(blocks));
    }

    public Section plus(Block... more) {
        return new Section(
                heading, Stream.concat(blocks.stream(), Stream.of(more)).toList());
    }
}
