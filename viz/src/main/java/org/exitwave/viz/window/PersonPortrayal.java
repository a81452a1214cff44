package org.exitwave.viz.window;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.exitwave.sim.square.engine.Person;
import org.exitwave.viz.page.Palette;
import org.jspecify.annotations.Nullable;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.LocationWrapper;
import sim.portrayal.SimplePortrayal2D;
import sim.util.Double2D;

/** A dot coloured by health, boxed if the person stays at home, and with the day's trail if selected. */
final class PersonPortrayal extends SimplePortrayal2D {
    private static final long serialVersionUID = 1;
    private static final double RADIUS_PIXELS = 2.8;

    private @Nullable Object selected;

    @Override
    public void draw(Object object, Graphics2D pen, DrawInfo2D info) {
        Person person = (Person) object;
        double x = info.draw.x;
        double y = info.draw.y;
        pen.setColor(new Color(Palette.of(person.getState())));
        pen.fill(dot(x, y, RADIUS_PIXELS));
        pen.setColor(Color.BLACK);
        if (person.isConfined()) {
            pen.draw(dot(x, y, 1.6 * RADIUS_PIXELS).getBounds2D());
        }
        if (person.equals(selected)) {
            List<Double2D> trail = person.trail();
            Double2D now = trail.get(trail.size() - 1);
            Path2D path = new Path2D.Double();
            path.moveTo(x, y);
            for (int stop = trail.size() - 2; stop >= 0; stop--) {
                path.lineTo(
                        x + (trail.get(stop).x - now.x) * info.draw.width,
                        y + (trail.get(stop).y - now.y) * info.draw.height);
            }
            pen.draw(path);
            pen.draw(dot(x, y, 3 * RADIUS_PIXELS));
        }
    }

    @Override
    public boolean hitObject(Object object, DrawInfo2D range) {
        return dot(range.draw.x, range.draw.y, 2 * RADIUS_PIXELS).intersects(range.clip);
    }

    @Override
    public boolean setSelected(LocationWrapper wrapper, boolean isSelected) {
        selected = isSelected ? wrapper.getObject() : null;
        return true;
    }

    private static Ellipse2D dot(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }
}
