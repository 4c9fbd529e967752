package org.mora.models;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.Formats;
import org.mora.models.internal.format.Place;
import org.mora.models.internal.format.Translation;
import org.mora.models.internal.meaning.Changes;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Spelling;

/** Finds and reads model text, in the catalogue and on disk. */
final class ModelFiles {
    static final int MOST_CHARACTERS = 2_000_000;

    private static final int MOST_NEIGHBOURS = 2000;

    private ModelFiles() {}

    static List<String> catalogueNames() {
        List<String> names = new ArrayList<>();
        for (String line : resource("index.txt").split("\n", -1)) {
            if (!line.isBlank()) {
                names.add(line.strip());
            }
        }
        return names;
    }

    static ModelSource fromCatalogue(String name) {
        return source(name, name, resource(name.concat(".mora")), null);
    }

    /** The label's ending decides the format. The file, if there is one, is where tables are looked for. */
    static ModelSource source(String name, String label, String text, @Nullable Path file) {
        Translation translation = Formats.of(label).translate(Place.startOf(label, text), table -> beside(file, table));
        return new ModelSource(name, translation, text, Changes.NONE);
    }

    /** A model from a stranger must not read whatever it likes, so links and ".." may not lead out of its directory. */
    private static String beside(@Nullable Path model, String name) {
        if (model == null) {
            throw new InvalidInputException("only a model that is read from a file can read a table from another");
        }
        try {
            Path directory = model.toAbsolutePath().resolveSibling("").toRealPath();
            Path file = directory.resolve(name);
            if (Files.isRegularFile(file) && file.toRealPath().startsWith(directory)) {
                return text(file);
            }
        } catch (IOException | InvalidPathException e) {
            throw new InvalidInputException("cannot read the table " + name + ": " + e.getMessage());
        }
        throw new InvalidInputException(
                "there is no file '" + name + "' in the model's directory. Put the table there");
    }

    static ModelSource find(String nameOrPath) {
        List<String> catalogue = catalogueNames();
        if (catalogue.contains(nameOrPath)) {
            return fromCatalogue(nameOrPath);
        }
        if (nameOrPath.isBlank()) {
            throw new InvalidInputException(
                    "name a model file or one of the catalogue's models. " + Spelling.hint("", catalogue));
        }
        try {
            return read(Path.of(nameOrPath));
        } catch (InvalidPathException e) {
            throw new InvalidInputException("'" + nameOrPath + "' cannot be the name of a file here: " + e.getReason());
        }
    }

    static ModelSource read(Path file) {
        return source(stem(file), file.toString(), text(file), file);
    }

    private static String text(Path file) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a directory. Name a model file in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return decode(in, file.toString());
        } catch (NoSuchFileException e) {
            throw missing(file);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException("cannot read " + file + ": permission denied");
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + file + ": " + e.getMessage());
        }
    }

    static InvalidInputException tooLong(String label) {
        return new InvalidInputException(label + " is too long for a model: the limit is " + MOST_CHARACTERS
                + " characters. Is it a data file?");
    }

    private static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        int length = name.length() - Formats.ending(name).length();
        return length > 0 ? name.substring(0, length) : name;
    }

    private static String decode(InputStream in, String label) throws IOException {
        Reader reader = Formats.of(label).reader(in);
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[8192];
        for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            if (text.append(buffer, 0, count).indexOf("\0", text.length() - count) >= 0) {
                throw new InvalidInputException(label + " is not a text file. Save the model as plain text");
            }
            if (text.length() > MOST_CHARACTERS) {
                throw tooLong(label);
            }
        }
        return text.toString();
    }

    private static String resource(String name) {
        try (InputStream in = ModelFiles.class.getResourceAsStream("catalogue/".concat(name))) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InvalidInputException missing(Path file) {
        List<String> catalogue = catalogueNames();
        Map<String, String> neighbours = new TreeMap<>();
        neighbours(file).forEach(other -> neighbours.putIfAbsent(stem(other), String.valueOf(other.getFileName())));
        String hint = Spelling.nearest(stem(file), neighbours.keySet())
                .map(near ->
                        file.resolveSibling(neighbours.getOrDefault(near, near)).toString())
                .or(() -> Spelling.nearest(stem(file), catalogue))
                .map(near -> "Did you mean '" + near + "'?")
                .orElse("The catalogue has: " + String.join(", ", catalogue) + ".");
        return new InvalidInputException("there is no file or catalogue model '" + file + "'. " + hint);
    }

    private static List<Path> neighbours(Path file) {
        try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling(""))) {
            return files.limit(MOST_NEIGHBOURS)
                    .filter(other -> !Formats.ending(other.toString()).isEmpty() && Files.exists(other))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }
}
