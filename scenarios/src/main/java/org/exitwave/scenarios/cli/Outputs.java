package org.exitwave.scenarios.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exitwave.calibration.inference.Estimate;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.results.ResultTables;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.calibration.tables.Table;
import org.exitwave.scenarios.analysis.Findings;
import org.exitwave.scenarios.folder.ResultFolder;
import org.exitwave.scenarios.folder.RunRecord;
import org.exitwave.scenarios.folder.SavedRun;
import org.exitwave.scenarios.study.Common;
import org.exitwave.viz.page.Block;
import org.exitwave.viz.page.Html;
import org.exitwave.viz.page.Report;
import org.exitwave.viz.page.Section;
import org.exitwave.viz.sections.ScenarioSections;
import org.exitwave.viz.text.Words;

/** Findings as the files of a result folder, and as the short table on standard output. */
final class Outputs {
    private static final int MOST_PARAMETERS_PRINTED = 20;

    /** A sweep can warn at every point; run.json has them all. */
    private static final int MOST_ALERTS = 12;

    private Outputs() {}

    static Map<String, ResultFolder.Content> files(Findings findings, RunRecord record, boolean report) {
        Results results = findings.results();
        Map<String, Table> tables = new LinkedHashMap<>();
        tables.put(SavedRun.SUMMARY, ResultTables.summary(results));
        tables.put(SavedRun.DAILY, ResultTables.daily(results));
        List<String> scenarios = names(results);
        for (int i = 0; i < scenarios.size() && !results.baseline().weekly().isEmpty(); i++) {
            tables.put(SavedRun.forecastFile(i, scenarios.get(i)), ResultTables.forecast(results, scenarios.get(i)));
        }
        findings.fit().ifPresent(fit -> {
            Table intervals = Table.of("parameter", "lower", "upper");
            fit.estimates().forEach(each -> intervals.add(each.name(), each.hdi()[0], each.hdi()[1]));
            tables.put("fit/parameters.csv", Estimate.table(fit.estimates()));
            tables.put("fit/hdi.csv", intervals);
            tables.put(SavedRun.DRAWS, fit.posterior().table());
        });
        findings.deaths().ifPresent(deaths -> tables.put(SavedRun.DATA, SavedRun.dataTable(deaths)));
        tables.putAll(findings.tables());
        Map<String, ResultFolder.Content> files = new LinkedHashMap<>();
        tables.forEach((name, table) -> files.put(name, table::writeCsv));
        if (report) {
            String html = Html.render(report(findings, record));
            files.put("report.html", out -> out.write(html));
        }
        return files;
    }

    private static List<String> names(Results results) {
        return results.overall().stream().map(Projection::scenario).toList();
    }

    private static Report report(Findings findings, RunRecord record) {
        Common common = findings.study().common();
        Results results = findings.results();
        Section answer = ScenarioSections.answer(results, findings.study().scenarios());
        List<Section> sections = new ArrayList<>(List.of(
                answer.plus(common.notes().stream().map(Block.Paragraph::new).toArray(Block[]::new))));
        sections.addAll(findings.sections());
        String data = record.sources().stream()
                .map(source -> " Data: " + Path.of(source.path()).getFileName() + ", SHA-256 "
                        + source.sha256().substring(0, 12) + ".")
                .collect(Collectors.joining());
        return new Report(
                common.title(),
                Words.finding(results),
                Stream.concat(record.doubts().stream(), record.warnings().stream())
                        .map(Outputs::sentence)
                        .limit(MOST_ALERTS)
                        .toList(),
                names(results),
                sections,
                "Made by Exitwave " + RunRecord.programVersion() + " with seed " + common.seed()
                        + "; 'exitwave run run.json' repeats it." + data + " Charts use uPlot (MIT licence).");
    }

    private static String sentence(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1) + (text.endsWith(".") ? "" : ".");
    }

    static String terminal(Findings findings, boolean fitOnly) {
        List<Table> tables = new ArrayList<>();
        if (fitOnly) {
            Table table = Table.of("Parameter", "Median (95% interval)", "R-hat", "Effective sample");
            findings.fit().orElseThrow().estimates().stream()
                    .limit(MOST_PARAMETERS_PRINTED)
                    .forEach(each -> table.add(
                            each.name(),
                            each.band().readable(Numbers::readable),
                            each.diagnostics().rhat(),
                            each.diagnostics().essBulk()));
            int unprinted = findings.fit().orElseThrow().estimates().size()
                    - table.rows().size();
            tables.add(
                    unprinted > 0 ? table.add("and " + unprinted + " more", "in fit/parameters.csv", "", "") : table);
        } else {
            tables.add(
                    ScenarioSections.table(findings.results(), findings.study().scenarios()));
        }
        tables.addAll(findings.printed());
        return tables.stream().map(Table::aligned).collect(Collectors.joining("\n"));
    }
}
