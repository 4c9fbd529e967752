package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A program that was written against a release keeps compiling and linking. Each released-api.txt on the class path is
 * an {@link ApiListing} of the release; the cluster module runs this test again with its own.
 */
class ReleasedApiTest {
    @Test
    void nothingThatWasReleasedIsGoneOrChanged() throws IOException {
        List<URL> listings = Collections.list(getClass().getClassLoader().getResources("released-api.txt"));
        assertThat(listings).isNotEmpty();
        for (URL listing : listings) {
            try (InputStream in = listing.openStream()) {
                assertThat(breaks(new String(in.readAllBytes(), StandardCharsets.UTF_8)))
                        .isEmpty();
            }
        }
    }

    @Test
    void everyKindOfBreakIsNoticed() {
        String listing = """
                org.mora.solver.Removed
                  public final class
                org.mora.solver.Range
                  public class
                  public float from()
                org.mora.solver.Progress
                  public abstract interface
                """;
        assertThat(breaks(listing))
                .containsExactly(
                        "org.mora.solver.Removed is gone",
                        "org.mora.solver.Range has lost: public class",
                        "org.mora.solver.Range has lost: public float from()",
                        "org.mora.solver.Progress demands more of its implementations: public abstract void reached(double)");
    }

    private static List<String> breaks(String listing) {
        List<String> breaks = new ArrayList<>();
        for (String entry : listing.replaceAll("(?m)^#.*\\R", "").split("\\R(?=\\S)")) {
            List<String> lines = entry.lines().map(String::strip).toList();
            String name = lines.get(0);
            try {
                List<String> now = ApiListing.of(Class.forName(name, false, ReleasedApiTest.class.getClassLoader()));
                lines.stream()
                        .skip(1)
                        .filter(line -> !now.contains(line))
                        .forEach(line -> breaks.add(name + " has lost: " + line));
                now.stream()
                        .filter(line -> Stream.of(" abstract ", "(").allMatch(line::contains) && !lines.contains(line))
                        .forEach(line -> breaks.add(name + " demands more of its implementations: " + line));
            } catch (ClassNotFoundException e) {
                breaks.add(name + " is gone");
            }
        }
        return breaks;
    }
}
