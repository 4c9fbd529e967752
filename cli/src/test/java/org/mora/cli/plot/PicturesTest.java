package org.mora.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.Range;

class PicturesTest {
    private static final double[] STEPS = {0, 1, 2, 3, 4};

    private static Figure blank() {
        return new Figure("title", "x", "y");
    }

    @Test
    void usersTextStaysText() {
        String text = "<script>&\"τ\"</svg>";
        Drawing drawing =
                Drawing.of(new Figure(text, text, text).subtitle("a\u0000b").line(text, STEPS, STEPS, Ink.BLUE));
        assertThat(drawing.texts()).contains("a b").filteredOn(text::equals).hasSize(4);
        assertThat(drawing.elements("script")).isEmpty();
    }

    @Test
    void labelsIgnoreTheLocale() {
        Locale saved = Locale.getDefault();
        Figure figure = blank().line("", new double[] {0, 0.5}, new double[] {0.02, 0.9}, Ink.BLUE)
                .logY();
        String expected = Pictures.svg(List.of(figure));
        try {
            Locale.setDefault(Locale.GERMANY);
            assertThat(Pictures.svg(List.of(figure))).isEqualTo(expected).contains(">0.3<", ">0.05<");
        } finally {
            Locale.setDefault(saved);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, false, 0 0.2 0.4 0.6 0.8 1.0, ''",
        "-0.31, 0.29, false, −0.2 0 0.2, ''",
        "0, 3e-7, false, 0 1 2 3, ' (×10⁻⁷)'",
        "1000.01, 1000.05, false, 1000.01 1000.02 1000.03 1000.04 1000.05, ''",
        "-2, 2, true, 0.01 0.1 1 10 100, ''",
        "-12, 0, true, 10⁻¹² 10⁻¹⁰ 10⁻⁸ 10⁻⁶ 10⁻⁴ 10⁻² 10⁰, ''"
    })
    void ticksAreRound(double from, double to, boolean logarithmic, String labels, String factor) {
        Ticks ticks = Ticks.along(new Scale(from, to, logarithmic), 5);
        assertThat(ticks.ticks().stream().map(Ticks.Tick::label).filter(label -> !label.isEmpty()))
                .containsExactly(labels.split(" "));
        assertThat(ticks.factor()).isEqualTo(factor);
    }

    @Test
    void missingValueBreaksTheLine() {
        Drawing drawing = Drawing.of(blank().line("", STEPS, new double[] {0, 1, Double.NaN, 1, 0}, Ink.BLUE));
        assertThat(drawing.elements("path"))
                .filteredOn(path -> path.getAttribute("fill").equals("none"))
                .singleElement()
                .satisfies(path -> assertThat(path.getAttribute("d").replaceAll("[^A-Z]", ""))
                        .isEqualTo("MLML"));
    }

    @Test
    void thinningKeepsSpikesAndGaps() {
        double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
        double[] y = Arrays.stream(x).map(Math::sin).toArray();
        y[123_456] = 7;
        y[654_321] = -7;
        y[500_500] = Double.NaN;
        assertThat(Thinning.keep(x, y, 1000))
                .contains(0, 123_456, 500_500, 654_321, 999_999)
                .hasSizeLessThan(4100);
    }

    @Test
    void heatMapIsOneImageTheRightWayUp() throws IOException {
        double[] values = {0, 1, 2, Double.NaN, 3, 4};
        Drawing drawing = Drawing.of(blank().heatMap("z", new Range("x", 0, 1, 2), new Range("y", 0, 1, 3), values));
        BufferedImage map = drawing.map();
        assertThat(map.getRGB(0, 2)).isEqualTo(0xFF440154);
        assertThat(map.getRGB(1, 0)).isEqualTo(0xFFFDE725);
        assertThat(map.getRGB(1, 1) >>> 24).isZero();
        assertThat(drawing.texts()).contains("z");

        map = Drawing.of(blank().heatMap("z", new Range("x", 1, 0, 2), new Range("y", 1, 0, 3), values))
                .map();
        assertThat(map.getRGB(1, 0)).isEqualTo(0xFF440154);
    }

    @Test
    void oneWildCellDoesNotTakeTheScale() {
        double[] values = IntStream.range(0, 400).asDoubleStream().toArray();
        values[7] = 1e12;
        Range side = new Range("x", 0, 1, 20);
        ColourScale colours = ColourScale.of(new MapCells.Heat(side, side, values, "z", false, Double.NaN, Double.NaN));
        assertThat(colours.scale().to()).isBetween(390.0, 399.0);
        assertThat(colours.cutAbove()).isTrue();
        assertThat(colours.cutBelow()).isFalse();
    }

    @Test
    void pointsLandOnTheirCells() throws IOException {
        Range side = new Range("x", 0, 4, 5);
        int[] cells = new int[25];
        cells[3 * 5 + 1] = 1;
        List<Category> kinds = List.of(new Category("", "", 0xFFFFFF), new Category("", "", 0xFF0000));
        Figure figure = blank().categoryMap(side, side, cells, kinds).point("", 1, 3, Ink.BLUE);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(Pictures.png(List.of(figure))));
        assertThat(centre(image, Ink.BLUE.rgb())).containsExactly(centre(image, 0xFF0000), within(1.0));
    }

    private static double[] centre(BufferedImage image, int rgb) {
        int width = image.getWidth();
        int[] pixels = IntStream.range(0, width * image.getHeight())
                .filter(i -> (image.getRGB(i % width, i / width) & 0xFFFFFF) == rgb)
                .toArray();
        return new double[] {
            Arrays.stream(pixels).map(i -> i % width).average().orElseThrow(),
            Arrays.stream(pixels).map(i -> i / width).average().orElseThrow()
        };
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, -5, 1e-320, 1e299, Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY})
    void degenerateDataStillMakeAFigure(double value) {
        double[] flat = {value, value};
        Range one = new Range("x", 2, 2, 1);
        String svg = Pictures.svg(List.of(
                blank().line("", flat, flat, Ink.BLUE).band("", flat, flat, flat, Ink.BLUE),
                blank().logX().logY().errorBars("", flat, flat, flat, flat, Ink.BLUE),
                blank().logHeatMap("z", one, new Range("y", 0, 1, 2), flat)));
        assertThat(svg.replaceAll("base64,[^\"]*", "")).contains(">title<").doesNotContain("NaN", "Infinity", "∞");
    }

    @Test
    void inlineIdsCarryTheirPrefix() {
        String svg = Pictures.inline(List.of(blank().line("", STEPS, STEPS, Ink.BLUE)), "seventh")
                .get(0);
        assertThat(svg).startsWith("<svg");
        assertThat(Pattern.compile("\\sid=\"([^\"]*)").matcher(svg).results().map(id -> id.group(1)))
                .isNotEmpty()
                .allMatch(id -> id.startsWith("seventh-"));
    }
}
