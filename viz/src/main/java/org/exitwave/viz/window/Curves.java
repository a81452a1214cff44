package org.exitwave.viz.window;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import org.exitwave.viz.replay.Shades;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.RangeType;
import org.jfree.data.xy.DefaultXYDataset;

/** The live curves, one chart above another. Used on the event thread only. */
final class Curves {
    private static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 10);
    private static final BasicStroke DASHED =
            new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);

    private final ChartPanel panel = new ChartPanel(null);

    Curves() {
        panel.setName("curves");
        panel.setMinimumDrawHeight(0);
        panel.setMinimumDrawWidth(0);
        panel.setMaximumDrawHeight(Integer.MAX_VALUE);
        panel.setPopupMenu(null);
    }

    JPanel panel() {
        return panel;
    }

    void show(Live run, Shades shades) {
        DateAxis dates = new DateAxis();
        dates.setDateFormatOverride(new SimpleDateFormat("d MMM", Locale.US));
        dates.setRange(millis(run.firstShown()), millis(run.job().model().end().plusDays(1)));
        CombinedDomainXYPlot stack = new CombinedDomainXYPlot(styled(dates, shades));
        LocalDate dayZero = run.job().model().firstDatedDay();
        Map<String, LegendItem> key = new LinkedHashMap<>();
        List<Live.Curve> curves = run.curves();
        for (String title : curves.stream().map(Live.Curve::chart).distinct().toList()) {
            DefaultXYDataset data = new DefaultXYDataset();
            XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
            lines.setDrawSeriesLineAsPath(true);
            for (Live.Curve curve :
                    curves.stream().filter(each -> each.chart().equals(title)).toList()) {
                int index = data.getSeriesCount();
                Color colour = curve.colour() == 0 ? shades.ink() : new Color(curve.colour());
                data.addSeries(index, new double[][] {
                    IntStream.range(0, curve.values().length)
                            .mapToDouble(day -> millis(dayZero.plusDays((long) curve.firstDay() + day)))
                            .toArray(),
                    curve.values()
                });
                lines.setSeriesPaint(index, colour);
                lines.setSeriesStroke(index, curve.untouched() ? DASHED : new BasicStroke(1.8f));
                String name = curve.untouched() ? "without your changes" : curve.name();
                key.put(
                        name,
                        new LegendItem(
                                name,
                                null,
                                null,
                                null,
                                new Line2D.Double(-8, 0, 8, 0),
                                lines.getSeriesStroke(index),
                                curve.untouched() ? shades.ink() : colour));
            }
            NumberAxis values = new NumberAxis(title);
            values.setAutoRangeMinimumSize(1);
            values.setRangeType(RangeType.POSITIVE);
            XYPlot plot = new XYPlot(data, null, styled(values, shades), lines);
            plot.setBackgroundPaint(shades.ground());
            plot.setDomainGridlinesVisible(false);
            plot.setRangeGridlinePaint(Color.GRAY);
            stack.add(plot);
        }
        key.remove("");
        LegendItemCollection items = new LegendItemCollection();
        key.values().forEach(items::add);
        JFreeChart chart = new JFreeChart(null, null, stack, false);
        LegendTitle legend = new LegendTitle(() -> items);
        legend.setItemPaint(shades.ink());
        legend.setItemFont(SMALL);
        legend.setPosition(RectangleEdge.BOTTOM);
        chart.addLegend(legend);
        chart.setBackgroundPaint(shades.ground());
        panel.setChart(chart);
    }

    private static ValueAxis styled(ValueAxis axis, Shades shades) {
        axis.setLabelFont(SMALL);
        axis.setTickLabelFont(SMALL);
        axis.setLabelPaint(shades.ink());
        axis.setTickLabelPaint(shades.ink());
        return axis;
    }

    private static double millis(LocalDate day) {
        return (double) day.atStartOfDay(ZoneId.systemDefault()).toInstant().toEpochMilli();
    }
}
