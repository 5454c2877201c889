package qupath.ext.multipass.explain;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;

/** A symbol for each fate, told apart by shape as well as colour. Sizes are in screen pixels. */
final class FateSymbols {

    private record Symbol(String fate, String meaning, Color colour, Shape shape) {
    }

    private static final List<Symbol> SYMBOLS = List.of(
        new Symbol("outranked", "Outranked", new Color(255, 110, 60), path(-5, -5, 5, 5, 0, 0, -5, 5, 5, -5, 0, 0)),
        new Symbol("twin", "Twin", new Color(86, 180, 233), path(0, -6, 6, 0, 0, 6, -6, 0)),
        new Symbol("absorbed", "Part of a removed call", new Color(240, 228, 66), path(0, -6, 6, 5, -6, 5)),
        new Symbol("fragment", "Fragment", new Color(230, 140, 200), path(-4, -4, 4, -4, 4, 4, -4, 4)),
        new Symbol("dropped", "Dropped Other", Color.WHITE, new Ellipse2D.Double(-3, -3, 6, 6)),
        new Symbol("unassigned", "No cell to go to", new Color(0, 200, 140), path(0, 6, 6, -5, -6, -5)));
    private static final int LINE = 18;

    private FateSymbols() {
    }

    static void draw(Graphics2D screen, String fate, double x, double y) {
        SYMBOLS.stream().filter(symbol -> symbol.fate().equals(fate)).forEach(symbol -> {
            Shape shape = AffineTransform.getTranslateInstance(x, y).createTransformedShape(symbol.shape());
            screen.setColor(Color.BLACK);
            screen.setStroke(new BasicStroke(4, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            screen.draw(shape);
            screen.setColor(symbol.colour());
            screen.setStroke(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            screen.draw(shape);
        });
    }

    static void drawLegend(Graphics2D screen, String title) {
        screen.setColor(new Color(0, 0, 0, 200));
        screen.fillRect(8, 8, 200, LINE * (SYMBOLS.size() + 1) + 10);
        screen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
        screen.setColor(Color.WHITE);
        screen.drawString(title, 16, 8 + LINE);
        for (int i = 0; i < SYMBOLS.size(); i++) {
            int y = 8 + LINE * (i + 2);
            draw(screen, SYMBOLS.get(i).fate(), 23, y - 4);
            screen.setColor(Color.WHITE);
            screen.drawString(SYMBOLS.get(i).meaning(), 38, y);
        }
    }

    private static Shape path(int... points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points[0], points[1]);
        for (int i = 2; i < points.length; i += 2) {
            path.lineTo(points[i], points[i + 1]);
        }
        path.closePath();
        return path;
    }
}
