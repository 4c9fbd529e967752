package org.mora.models.internal.format.xpp;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.mora.solver.InvalidInputException;

/** Writes XPPAUT's tables, which join equally spaced points by straight lines and carry the outer two on. */
final class Tables {
    private static final int MOST_FILE_POINTS = 20_000;
    private static final int VALUES_A_LINE = 8;

    private Tables() {}

    /** The points are never stored, so that they follow the parameters. */
    static String fromFormula(Entry table, Definitions file) {
        double count = OdeFile.number(table.parts().get(0));
        double low = OdeFile.number(table.parts().get(1));
        double high = OdeFile.number(table.parts().get(2));
        requireGrid(table, count, low, high, Integer.MAX_VALUE);
        String name = file.names.of(table);
        String exact = file.names.fresh(name + "_exact");
        String line = file.names.fresh(name + "_line");
        String formal = file.names.fresh(name + "_t");
        String body = file.written(table, Map.of("t", Code.atom(formal)));
        String start = Code.of(low).within(Code.Binding.ATOM);
        String spacing = Code.number((high - low) / (count - 1));
        String left = exact + "(" + start + " + _k*" + spacing + ")";
        String right = exact + "(" + start + " + (_k + 1)*" + spacing + ")";
        String place = "(_z - " + start + ")/" + spacing;
        return "let " + exact + "(" + formal + ") = " + body
                + "\nlet " + line + "(_k, _u) = (_k + 1 - _u)*" + left + " + (_u - _k)*" + right
                + "\nlet " + name + "(_z) = " + line + "(floor(min(max(" + place + ", 0), " + Code.number(count - 2)
                + ")), "
                + place + ")";
    }

    /** The file holds the count of points, the two ends and the values, one a line. */
    static String fromFile(Entry table, String name, UnaryOperator<String> reader) {
        String file = table.body().text();
        String text;
        try {
            text = reader.apply(file);
        } catch (InvalidInputException refusal) {
            throw table.body().error(String.valueOf(refusal.getMessage()));
        }
        List<Double> numbers = new ArrayList<>();
        Iterator<String> lines = text.lines().iterator();
        for (int line = 1; lines.hasNext() && numbers.size() < MOST_FILE_POINTS + 4; line++) {
            String number = lines.next().split("#", 2)[0].strip();
            if (OdeFile.NUMBER.matcher(number).matches() && Double.isFinite(Double.parseDouble(number))) {
                numbers.add(Double.parseDouble(number));
            } else if (!number.isEmpty()) {
                throw table.body()
                        .error(
                                "line " + line + " of " + file + " is not one plain number. A table's file"
                                        + " holds the count of points, the two ends and the values; steps and splines are not supported");
            }
        }
        if (numbers.size() < 3) {
            throw table.body().error(file + " must start with the count of points and the two ends, one a line");
        }
        requireGrid(table, numbers.get(0), numbers.get(1), numbers.get(2), MOST_FILE_POINTS);
        int count = numbers.get(0).intValue();
        if (numbers.size() - 3 < count) {
            throw table.body().error(file + " announces " + count + " points, but has " + (numbers.size() - 3));
        }
        StringBuilder code = new StringBuilder("let " + name + "(z) = interpolate(z");
        for (int i = 1; i < count + 3; i++) {
            code.append(i >= 3 && (i - 3) % VALUES_A_LINE == 0 ? ",\n    " : ", ")
                    .append(Code.number(numbers.get(i)));
        }
        return code + ")";
    }

    private static void requireGrid(Entry table, double count, double low, double high, int most) {
        if (count < 2 || count > most || count != Math.rint(count) || !(low < high) || Double.isInfinite(high - low)) {
            throw table.name()
                    .error("a table needs a whole number of points, from 2 to " + most + ", and its lower end first");
        }
    }
}
