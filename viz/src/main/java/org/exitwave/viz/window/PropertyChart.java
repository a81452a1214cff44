package org.exitwave.viz.window;

import java.awt.BorderLayout;
import java.awt.Frame;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartPanel;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import sim.display.GUIState;
import sim.portrayal.inspector.PropertyInspector;
import sim.util.Properties;

/** Charts an inspected number over time. It stands in for MASON's own charts, which need a JFreeChart of 2014. MASON finds it by reflection. */
public final class PropertyChart extends PropertyInspector {
    private static final long serialVersionUID = 1;
    private static final int MOST_POINTS = 5000;

    private final XYSeries series = new XYSeries("value");

    public PropertyChart(Properties properties, int index, @Nullable Frame parent, GUIState simulation) {
        super(properties, index, parent, simulation);
        series.setMaximumItemCount(MOST_POINTS);
        setLayout(new BorderLayout());
        add(new ChartPanel(ChartFactory.createXYLineChart(
                null, "Step", properties.getName(index), new XYSeriesCollection(series))));
        setValidInspector(true);
    }

    public static String name() {
        return "Chart";
    }

    public static Class<?>[] types() {
        return new Class<?>[] {int.class, double.class, boolean.class};
    }

    @Override
    public void updateInspector() {
        Object value = properties.getValue(index);
        series.add(
                (double) simulation.state.schedule.getSteps(),
                value instanceof Number number ? number.doubleValue() : Boolean.TRUE.equals(value) ? 1 : 0);
    }
}
