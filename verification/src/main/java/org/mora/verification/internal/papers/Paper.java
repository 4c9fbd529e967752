package org.mora.verification.internal.papers;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Spelling;

/** The articles that Mora reproduces. */
public enum Paper {
    BLYUSS("Blyuss, Kyrychko & Kyrychko 2021", "10.1063/5.0055623"),
    PREDATOR_PREY("Singh 2021, predator and prey", "10.1371/journal.pone.0255880"),
    DISCRETE_VS_CONTINUOUS("Singh 2022, discrete against continuous time", "10.1371/journal.pone.0265825"),
    HOST_PARASITOID("Singh 2021, host and parasitoid", "10.1038/s41598-021-96212-y");

    private final String citation;
    private final String doi;

    Paper(String citation, String doi) {
        this.citation = citation;
        this.doi = doi;
    }

    /** The paper with this label or DOI. */
    public static Paper named(String name) {
        for (Paper paper : values()) {
            if (paper.label().equalsIgnoreCase(name)
                    || paper.doi.equalsIgnoreCase(name.replaceFirst("^(doi:|https://doi.org/)", ""))) {
                return paper;
            }
        }
        List<String> labels = Stream.of(values()).map(Paper::label).toList();
        throw new InvalidInputException("there is no paper '" + name + "'. " + Spelling.hint(name, labels));
    }

    /** The name on the command line and in tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String citation() {
        return citation;
    }

    public String doi() {
        return doi;
    }
}
