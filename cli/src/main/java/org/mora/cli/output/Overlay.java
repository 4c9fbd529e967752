package org.mora.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Require;
import org.mora.spectra.AnalysisResult;
import org.mora.spectra.LinearNoise;
import org.mora.spectra.SampledTheory;

/**
 * A model's spectra laid over those of data.
 *
 * @param variables those that have a column
 * @param places for each series, its position among those variables, or −1
 */
public record Overlay(LinearNoise theory, SampledTheory sampled, List<String> variables, List<Integer> places) {
    private static final String MEAN = "_mean";

    /** The variable of each column that has one: as asked, else by its name, or as the mean of an ensemble. */
    public static Map<String, String> match(List<String> columns, List<String> variables, List<String> asked) {
        Map<String, String> matched = new LinkedHashMap<>();
        for (String pair : asked) {
            int sign = pair.lastIndexOf('=');
            if (sign <= 0) {
                throw new InvalidInputException("--match '" + pair + "' needs a column and a variable, as in hare=u");
            }
            matched.put(
                    columns.get(Require.known("series", pair.substring(0, sign).strip(), columns)),
                    variables.get(
                            Require.known("variable", pair.substring(sign + 1).strip(), variables)));
        }
        for (String column : columns) {
            Stream.concat(
                            variables.stream()
                                    .filter(variable -> column.equals(variable) || column.equals(variable + MEAN)),
                            variables.stream()
                                    .filter(variable ->
                                            column.equalsIgnoreCase(variable) && !columns.contains(variable)))
                    .findFirst()
                    .ifPresent(variable -> matched.putIfAbsent(column, variable));
        }
        if (matched.isEmpty()) {
            throw new InvalidInputException("no series (" + String.join(", ", columns)
                    + ") is named as a variable of the model (" + String.join(", ", variables)
                    + "); pair them, as in --match '" + columns.get(0) + "=" + variables.get(0) + "'");
        }
        return matched;
    }

    /** Adds to the notes whatever limits the comparison. */
    public static Overlay of(LinearNoise theory, Map<String, String> matched, AnalysisResult data, List<String> notes) {
        List<String> variables = matched.values().stream().distinct().toList();
        List<String> unmatched =
                data.names().stream().filter(name -> !matched.containsKey(name)).toList();
        if (!unmatched.isEmpty()) {
            notes.add("the model has no variable for " + String.join(", ", unmatched));
        }
        if (matched.entrySet().stream().anyMatch(pair -> pair.getKey().equals(pair.getValue() + MEAN))) {
            notes.add(
                    "the model's spectrum is that of one path; the mean of N paths has the spectrum of N times the --size");
        }
        if (!data.even()) {
            notes.add(
                    "uneven times spread some of the data's power over all frequencies, which the model's curve does not show");
        }
        notes.addAll(theory.warnings());
        return new Overlay(
                theory,
                SampledTheory.of(theory, variables, data),
                variables,
                data.names().stream()
                        .map(name -> matched.containsKey(name) ? variables.indexOf(matched.get(name)) : -1)
                        .toList());
    }

    public boolean has(int series) {
        return places.get(series) >= 0;
    }

    public String variable(int series) {
        return variables.get(places.get(series));
    }

    public double power(int series, int bin) {
        return sampled.power(places.get(series), bin);
    }

    public OptionalDouble coherence(int a, int b, int bin) {
        return sampled.coherence(places.get(a), places.get(b), bin);
    }

    public OptionalDouble phase(int a, int b, int bin) {
        return sampled.phase(places.get(a), places.get(b), bin);
    }
}
