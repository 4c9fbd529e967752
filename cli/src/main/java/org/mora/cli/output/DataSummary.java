package org.mora.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.AnalysisResult;
import org.mora.spectra.AnalysisResult.Cycle;
import org.mora.spectra.AnalysisResult.Lag;

/** What an analysis of data found, in plain words and as fields for JSON. */
public final class DataSummary {
    /** A lag is given in whole per cent of a period, so one nearer than this to 0 or a half is called that. */
    private static final double HALF_PERCENT = 0.005;

    /** 1 − 0.95 is not quite 0.05 in binary. */
    private static final double ROUNDING = 1e-12;

    /** Lags are given among this many series, since their number grows as its square. */
    private static final int MOST_PAIRED = 8;

    private final AnalysisResult result;
    private final String unit;
    private final double level;
    private final List<String> sentences = new ArrayList<>();
    private final List<Map<String, Object>> series = new ArrayList<>();
    private final List<Map<String, Object>> lags = new ArrayList<>();

    /** The unit of time is plural, or empty if it is not known. */
    public DataSummary(String file, AnalysisResult result, String unit, double level, @Nullable Overlay model) {
        this.result = result;
        this.unit = unit;
        this.level = level;
        sentences.add(file + ": " + result.samples() + " samples, " + (result.even() ? "" : "usually ")
                + time(result.interval(), 6) + " apart. Spectrum: " + result.method() + "; "
                + Numbers.show(result.spectrum().degreesOfFreedom(), 3) + " degrees of freedom.");
        int count = result.names().size();
        for (int a = 0; a < count; a++) {
            describe(a, model);
        }
        for (int a = 0; a < Math.min(count, MOST_PAIRED); a++) {
            for (int b = a + 1; b < Math.min(count, MOST_PAIRED); b++) {
                describe(a, b);
            }
        }
        if (count > MOST_PAIRED) {
            sentences.add("Lags are given among the first " + MOST_PAIRED + " series; --columns picks others.");
        }
    }

    public List<String> sentences() {
        return List.copyOf(sentences);
    }

    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("samples", result.samples());
        fields.put("interval", result.interval());
        fields.put("unit", unit);
        fields.put("sampling", result.even() ? "even" : "uneven");
        fields.put("method", result.method());
        fields.put("degrees_of_freedom", result.spectrum().degreesOfFreedom());
        fields.put("confidence", level);
        fields.put("series", series);
        fields.put("lags", lags);
        fields.put("text", sentences);
        return fields;
    }

    private void describe(int index, @Nullable Overlay model) {
        String name = result.names().get(index);
        Optional<Cycle> cycle = result.cycle(index);
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", name);
        fields.put("mean", result.mean(index));
        fields.put("variance", result.variance(index));
        fields.put("period", cycle.map(Cycle::period).orElse(Double.NaN));
        fields.put("frequency", cycle.map(Cycle::frequency).orElse(Double.NaN));
        fields.put("share", cycle.map(Cycle::share).orElse(Double.NaN));
        fields.put("band", cycle.map(found -> List.of(found.from(), found.to())).orElse(List.of()));
        fields.put("p_red_noise", cycle.map(Cycle::falseAlarm).orElse(Double.NaN));
        series.add(fields);
        sentences.add(
                name + ": "
                        + cycle.map(this::words)
                                .orElse(
                                        result.variance(index) == 0
                                                ? "does not vary."
                                                : "no dominant period; slow change outweighs any cycle. If that is a trend, try --detrend linear."));
        if (model != null && model.has(index)) {
            String variable = model.variable(index);
            double peak = model.theory().peak(variable).orElse(0);
            fields.put("model_variance", model.theory().variance(variable));
            fields.put("model_period", 2 * Math.PI / peak);
            sentences.add("  The model's " + variable
                    + (peak > 0 ? " peaks at a period of " + time(2 * Math.PI / peak, 4) : " has no peak")
                    + "; its variance is " + Numbers.show(model.theory().variance(variable), 3) + ", against "
                    + Numbers.show(result.variance(index), 3) + " in the data.");
        }
    }

    private String words(Cycle cycle) {
        return "dominant period " + time(cycle.period(), 4) + ". Periods "
                + (cycle.from() > 0
                        ? "from " + Numbers.show(1 / cycle.to(), 3) + " to " + Numbers.show(1 / cycle.from(), 3)
                        : "above " + Numbers.show(1 / cycle.to(), 3))
                + " hold " + Math.round(100 * cycle.share()) + "% of the variance. The peak "
                + (isSignificant(cycle.falseAlarm()) ? "stands out" : "does not stand out")
                + " from red noise (" + probability(cycle.falseAlarm()) + ").";
    }

    private void describe(int a, int b) {
        Lag lag = result.lag(a, b).orElse(null);
        if (lag == null) {
            return;
        }
        String leader = result.names().get(lag.time() < 0 ? b : a);
        String follower = result.names().get(lag.time() < 0 ? a : b);
        double turn = Math.abs(lag.time()) * lag.frequency();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("leader", leader);
        fields.put("follower", follower);
        fields.put("lag", Math.abs(lag.time()));
        fields.put("period", 1 / lag.frequency());
        fields.put("coherence", lag.coherence().orElse(Double.NaN));
        fields.put("p_unrelated", lag.falseAlarm());
        lags.add(fields);
        String cycle = " a period of " + time(1 / lag.frequency(), 4);
        String relation = turn < HALF_PERCENT
                ? leader + " and " + follower + " move together at" + cycle
                : turn > 0.5 - HALF_PERCENT
                        ? leader + " and " + follower + " move in opposition at" + cycle
                        : follower + " lags " + leader + " by " + time(Math.abs(lag.time()), 3) + ", "
                                + Math.round(100 * turn) + "% of" + cycle;
        sentences.add(relation
                + (lag.coherence().isEmpty()
                        ? ". The series are too short to test this."
                        : ". Their coherence there is "
                                + Numbers.show(lag.coherence().getAsDouble(), 2)
                                + (isSignificant(lag.falseAlarm())
                                        ? ", which is significant ("
                                        : ", which may be chance (")
                                + probability(lag.falseAlarm()) + ")."));
    }

    private boolean isSignificant(double probability) {
        return probability <= 1 - level + ROUNDING;
    }

    private static String probability(double p) {
        return p < 0.001 ? "p < 0.001" : "p = " + Numbers.show(p, 2);
    }

    private String time(double value, int digits) {
        String number = Numbers.show(value, digits);
        return unit.isEmpty() ? number : number + " " + (number.equals("1") ? singular(unit) : unit);
    }

    /** "years" becomes "year", but "ms" stays. */
    public static String singular(String unit) {
        return unit.length() > 3 ? unit.replaceFirst("s$", "") : unit;
    }
}
