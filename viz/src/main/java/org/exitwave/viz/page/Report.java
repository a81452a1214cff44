package org.exitwave.viz.page;

import java.util.List;

/**
 * A whole report.
 *
 * @param finding the answer, in a sentence or two
 * @param alerts reasons not to trust it, which go above everything else
 * @param scenarios the names that the reader can switch on and off
 */
public record Report(
        String title,
        String finding,
        List<String> alerts,
        List<String> scenarios,
        List<Section> sections,
        String provenance) {}
