package org.exitwave.scenarios.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.exitwave.calibration.inference.Fit;
import org.exitwave.calibration.inference.Loo;
import org.exitwave.calibration.mortality.Count;
import org.exitwave.calibration.mortality.DeathSeries;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.scoring.Agreement;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.study.Study;
import org.exitwave.viz.page.Block;
import org.exitwave.viz.page.Section;
import org.exitwave.viz.sections.FitSections;

/** What an analysis found. Stages add to it; the result folder, the report and the terminal each take their part. */
public final class Findings {
    private final Study study;
    private final Results results;
    private final Optional<Fit> fit;
    private final Optional<DeathSeries> deaths;
    private final Map<String, Double> diagnostics = new LinkedHashMap<>();
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final List<Supplier<Section>> sections = new ArrayList<>();
    private final List<Table> printed = new ArrayList<>();
    private Optional<Loo> loo = Optional.empty();
    private Optional<String> misfit = Optional.empty();

    /** {@code study} is the study as resolved: running it again gives these findings. */
    Findings(Study study, Results results, Optional<Fit> fit, Optional<DeathSeries> deaths) {
        this.study = study;
        this.results = results;
        this.fit = fit;
        this.deaths = deaths;
        fit.ifPresent(known -> diagnostics.putAll(known.figures()));
    }

    Findings diagnostic(String name, double value) {
        diagnostics.put(name, Numbers.asWritten(value));
        return this;
    }

    /** Adds a file to the result folder. */
    Findings table(String file, Table table) {
        tables.put(file, table);
        return this;
    }

    /** Adds to the report. The section is made only if a report is. */
    Findings section(Supplier<Section> section) {
        sections.add(section);
        return this;
    }

    /** Adds to the top of the report, for what a study was written to find. */
    Findings leadingSection(Supplier<Section> section) {
        sections.add(0, section);
        return this;
    }

    /** Adds a table to the result folder, the top of the report and the terminal. */
    Findings show(String file, String heading, String explanation, Table table) {
        printed.add(table);
        return table(file, table)
                .leadingSection(
                        () -> Section.of(heading, new Block.Paragraph(explanation), new Block.Grid(file, table)));
    }

    void loo(Loo known) {
        loo = Optional.of(known);
        diagnostic("elpd_loo", known.elpd())
                .diagnostic("elpd_se", known.standardError())
                .diagnostic("max_pareto_k", known.largestK());
    }

    /** Adds how the fitted curve agrees with the deaths, and what the fit says of each parameter. */
    Findings judged(Projection fitted, List<Count> counts, Map<LocalDate, String> markers) {
        Agreement agreement = Agreement.of(fitted, counts);
        misfit = agreement.doubts();
        return diagnostic("rmse", agreement.rmse())
                .diagnostic("deaths_observed", agreement.observedTotal())
                .diagnostic("deaths_fitted", agreement.modelTotal())
                .diagnostic("days_inside_95", agreement.inside95())
                .section(() -> FitSections.againstData(fitted, deaths.orElseThrow(), agreement, markers))
                .section(() -> FitSections.parameters(fit.orElseThrow()));
    }

    Optional<EarlierFit> reusableFit() {
        return fit.map(known -> new EarlierFit(known.posterior(), known.figures(), known.doubts(), deaths));
    }

    /** Why the fit should not be trusted: its sampler's reason first, since a misfit may follow from it. */
    public Optional<String> doubts() {
        return Stream.concat(fit.flatMap(Fit::doubts).stream(), misfit.stream())
                .reduce((first, second) ->
                        first.startsWith("Poor fit") || first.contains(second) ? first : first + " " + second);
    }

    public Study study() {
        return study;
    }

    public Results results() {
        return results;
    }

    public Optional<Fit> fit() {
        return fit;
    }

    public Optional<DeathSeries> deaths() {
        return deaths;
    }

    public Optional<Loo> loo() {
        return loo;
    }

    public Map<String, Double> diagnostics() {
        return diagnostics;
    }

    public Map<String, Table> tables() {
        return tables;
    }

    public List<Table> printed() {
        return printed;
    }

    public List<Section> sections() {
        return sections.stream().map(Supplier::get).toList();
    }
}
