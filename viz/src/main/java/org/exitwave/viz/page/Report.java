package org.exitwave.viz.page;

import java.util.List;

/**
 * A whole report.
 *
 * @param finding the answer, in a sentence or two
 * @param alerts reasons not to trust it, which go above everything else
 * @param scenarios the names that the reader can switch on and off
 * @param runaways those of them that must not set the scale of a chart
 */
public record Report(
        String title,
        String finding,
        List<String> alerts,
        List<String> scenarios,
        List<String> runaways,
        List<Section> sections,
        String provenance) {}
