package org.mora.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.swing.text.StyleContext;
import org.mora.solver.ComputationException;

/** The fonts, strokes and shapes that all figures share. */
final class Style {
    static final Color TEXT = new Color(0x1A1A1A);
    static final Color QUIET = new Color(0x555555);
    static final Stroke HAIRLINE = new BasicStroke(0.8f);

    /** These have the same widths, so text laid out with one fits when a browser shows another. */
    private static final List<String> FACES = List.of("Arial", "Liberation Sans", "Helvetica", "Arimo");

    static final String CSS_FACES = "Arial, 'Liberation Sans', Helvetica, Arimo, sans-serif";

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");
    private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

    final Font title;
    final Font label;
    final Font small;

    Style() {
        try {
            String face = FACES.stream()
                    .filter(name ->
                            new Font(name, Font.PLAIN, 1).getFamily(Locale.ROOT).equals(name))
                    .findFirst()
                    .orElse(Font.SANS_SERIF);
            // Unlike new Font(...), these fall back on other fonts for the letters that the face lacks.
            StyleContext fonts = new StyleContext();
            title = fonts.getFont(face, Font.BOLD, 15);
            label = fonts.getFont(face, Font.PLAIN, 14);
            small = fonts.getFont(face, Font.PLAIN, 12);
            width("0", small);
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new ComputationException("pictures need system fonts, and Java found none. Install fontconfig and a"
                    + " font (Debian, Ubuntu: apt install fontconfig libharfbuzz0b fonts-liberation; Alpine: apk add"
                    + " fontconfig ttf-liberation)");
        }
    }

    static double width(String text, Font font) {
        return font.getStringBounds(text, EXACT).getWidth();
    }

    /** Text without the characters that XML cannot hold. */
    static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    static void smooth(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    static Color colour(Ink ink) {
        return new Color(ink.rgb());
    }

    static Color tint(Ink ink) {
        return new Color(ink.rgb() | 0x38 << 24, true);
    }

    static Color inside(Ink ink) {
        return ink.filled() ? colour(ink) : Color.WHITE;
    }

    static Stroke stroke(Ink ink) {
        float[] pattern =
                switch (ink.dash()) {
                    case SOLID -> null;
                    case DASHED -> new float[] {6, 3.5f};
                    case DASH_DOT -> new float[] {8, 3, 2, 3};
                    case DOTTED -> new float[] {2, 2.5f};
                    case LONG -> new float[] {13, 4};
                };
        return new BasicStroke(
                (float) (1.6 * ink.weight()), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }

    static Shape marker(Ink ink) {
        double r = 3.4 * ink.weight();
        return switch (ink.marker()) {
            case CIRCLE -> new Ellipse2D.Double(-r, -r, 2 * r, 2 * r);
            case SQUARE -> polygon(4, 1.25 * r, 1.25 * r, Math.PI / 4);
            case TRIANGLE -> polygon(3, 1.35 * r, 1.35 * r, 0);
            case DIAMOND -> polygon(4, 1.3 * r, 1.3 * r, 0);
            case STAR -> polygon(10, 1.7 * r, 0.75 * r, 0);
        };
    }

    private static Shape polygon(int corners, double evenRadius, double oddRadius, double turn) {
        Path2D path = new Path2D.Double();
        path.moveTo(evenRadius * Math.sin(turn), -evenRadius * Math.cos(turn));
        for (int i = 1; i < corners; i++) {
            double angle = turn + 2 * Math.PI * i / corners;
            double radius = i % 2 == 0 ? evenRadius : oddRadius;
            path.lineTo(radius * Math.sin(angle), -radius * Math.cos(angle));
        }
        path.closePath();
        return path;
    }
}
