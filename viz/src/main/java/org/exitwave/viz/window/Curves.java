package org.exitwave.viz.window;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.time.LocalDate;
import java.time.ZoneId;
import javax.swing.JPanel;
import org.exitwave.sim.state.Health;
import org.exitwave.viz.page.Palette;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.RangeType;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Live curves of prevalence and deaths. Used on the event thread only. */
final class Curves {
    private final XYSeries prevalence = new XYSeries("Infected now");
    private final XYSeries deaths = new XYSeries("Deaths");
    private final ChartPanel panel;

    Curves(LocalDate firstDay, LocalDate lastDay) {
        DateAxis dates = new DateAxis();
        dates.setRange(millis(firstDay), millis(lastDay.plusDays(1)));
        CombinedDomainXYPlot both = new CombinedDomainXYPlot(dates);
        both.add(plot(prevalence, "Infected now, %", Palette.of(Health.CONTAGIOUS)));
        both.add(plot(deaths, "Deaths a day", Palette.of(Health.DEAD)));
        JFreeChart chart = new JFreeChart(null, null, both, false);
        chart.setBackgroundPaint(Color.WHITE);
        panel = new ChartPanel(chart);
        panel.setPreferredSize(new Dimension(500, 270));
        panel.setMinimumDrawHeight(0);
    }

    private static XYPlot plot(XYSeries series, String title, int colour) {
        XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
        line.setSeriesPaint(0, new Color(colour));
        line.setSeriesStroke(0, new BasicStroke(1.8f));
        NumberAxis values = new NumberAxis(title);
        values.setAutoRangeMinimumSize(1);
        values.setRangeType(RangeType.POSITIVE);
        return new XYPlot(new XYSeriesCollection(series), null, values, line);
    }

    private static double millis(LocalDate day) {
        return (double) day.atStartOfDay(ZoneId.systemDefault()).toInstant().toEpochMilli();
    }

    JPanel panel() {
        return panel;
    }

    void update(LiveRun run) {
        if (run.finishedDays() < prevalence.getItemCount()) {
            prevalence.clear();
            deaths.clear();
        }
        LocalDate firstDay = run.epidemic().course().clock().dateOf(0);
        for (int day = prevalence.getItemCount(); day < run.finishedDays(); day++) {
            prevalence.add(millis(firstDay.plusDays(day)), 100 * run.infectedShare(day));
            deaths.add(millis(firstDay.plusDays(day)), run.deaths(day));
        }
    }
}
