package org.mora.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.Numbers;

/** Round values along an axis. {@code factor} is the power of ten that the labels leave out, in words, if any. */
record Ticks(List<Tick> ticks, String factor) {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /** So that rounding does not drop a tick at an end of the axis. */
    private static final double SLACK = 1e-9;

    /** A minor tick has no label. */
    record Tick(double position, String label) {}

    static Ticks named(List<String> names, int most) {
        int stride = (names.size() + most - 1) / most;
        return new Ticks(
                IntStream.range(0, names.size())
                        .mapToObj(i -> new Tick(i, i % stride == 0 ? names.get(i) : ""))
                        .toList(),
                "");
    }

    /** At most about {@code most} labelled ticks. */
    static Ticks along(Scale scale, int most) {
        if (!scale.logarithmic()) {
            return linear(scale.from(), scale.to(), most);
        }
        if (scale.to() - scale.from() >= 1) {
            return decades(scale.from(), scale.to(), most);
        }
        Ticks even = linear(Math.pow(10, scale.from()), Math.pow(10, scale.to()), most - 1);
        return new Ticks(
                even.ticks.stream()
                        .map(tick -> new Tick(Math.log10(tick.position()), tick.label()))
                        .toList(),
                even.factor);
    }

    private static Ticks linear(double from, double to, int most) {
        double least = (to - from) / Math.max(most, 3);
        double step = Numbers.roundDown(least);
        if (step < least * (1 - SLACK)) {
            step = Numbers.roundDown(2.6 * step);
        }
        int magnitude = (int) Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
        int power = magnitude >= 5 || magnitude < -3 ? magnitude : 0;
        BigDecimal unit = BigDecimal.valueOf(step)
                .round(new MathContext(1))
                .scaleByPowerOfTen(-power)
                .stripTrailingZeros();
        List<Tick> ticks = new ArrayList<>();
        for (long k = (long) Math.ceil(from / step - SLACK); k <= to / step + SLACK; k++) {
            String label = k == 0 ? "0" : unit.multiply(BigDecimal.valueOf(k)).toPlainString();
            ticks.add(new Tick(Math.max(from, Math.min(to, k * step)), label.replace('-', '−')));
        }
        return new Ticks(ticks, power == 0 ? "" : " (×" + powerOfTen(power) + ")");
    }

    private static Ticks decades(double from, double to, int most) {
        int stride = (int) Math.ceil((to - from) / (most + 1));
        boolean plain = from > -4 && to < 5;
        boolean few = to - from < 2.2;
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(from); power <= to + SLACK; power++) {
            for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
                double position = power + Math.log10(digit);
                boolean labelled = digit == 1 ? power % stride == 0 : few && (digit == 2 || digit == 5);
                if (position >= from - SLACK && position <= to + SLACK && (labelled || stride <= 5)) {
                    String label = plain
                            ? BigDecimal.valueOf(digit, -power).toPlainString()
                            : (digit == 1 ? "" : digit + "×") + powerOfTen(power);
                    ticks.add(new Tick(Math.max(from, Math.min(to, position)), labelled ? label : ""));
                }
            }
        }
        return new Ticks(ticks, "");
    }

    private static String powerOfTen(int power) {
        StringBuilder text = new StringBuilder("10");
        Integer.toString(power).chars().forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
        return text.toString();
    }
}
