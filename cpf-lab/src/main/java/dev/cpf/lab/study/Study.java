package dev.cpf.lab.study;

import dev.cpf.api.InvalidInputException;
import dev.cpf.lab.internal.plan.PlanReader;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.ConfigurationFile;
import dev.cpf.solvers.config.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A study file, with any changes to it. Immutable: each {@code with} method returns a changed copy. */
public final class Study {
    private static final List<String> PRESETS = List.of(
            "quick",
            "everyday",
            "table-1",
            "table-2",
            "table-3",
            "table-4",
            "table-5",
            "table-6",
            "table-7",
            "weak-cpf",
            "comparison",
            "large-scale",
            "single-start",
            "ncg-variants",
            "ncg-large");

    private final String name;
    private final String text;
    private final Path folder;
    private final PlanReader.Changes changes;

    private Study(String name, String text, Path folder, PlanReader.Changes changes) {
        this.name = name;
        this.text = text;
        this.folder = folder;
        this.changes = changes;
    }

    /** The study in a YAML file. The matrix files that it names are relative to that file. */
    public static Study read(Path file) {
        try {
            return new Study(
                    file.toString(),
                    ConfigurationFile.decode(Files.readAllBytes(file)),
                    Objects.requireNonNull(file.toAbsolutePath().getParent()),
                    PlanReader.Changes.NONE);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("cannot read " + file + ": no such file", e);
        } catch (IOException | InvalidInputException e) {
            throw new InvalidInputException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** The study in YAML text. The matrix files that it names are relative to the working folder. */
    public static Study parse(String yaml) {
        return new Study("study", yaml, Path.of(""), PlanReader.Changes.NONE);
    }

    public static List<String> presets() {
        return PRESETS;
    }

    public static Study preset(String name) {
        if (!PRESETS.contains(name)) {
            throw new InvalidInputException("unknown preset '" + name + "'. " + Spelling.advice(name, PRESETS));
        }
        try (InputStream in = Objects.requireNonNull(Study.class.getResourceAsStream(name + ".yaml"))) {
            return new Study(
                    name, new String(in.readAllBytes(), StandardCharsets.UTF_8), Path.of(""), PlanReader.Changes.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The YAML as it was written, without the changes. */
    public String text() {
        return text;
    }

    public Study withRepeats(int repeats) {
        return withKey("repeats", repeats);
    }

    /** The seed from which those of all instances and starts are derived. */
    public Study withSeed(long seed) {
        return withKey("seed", seed);
    }

    /** The untimed work for each solver, in each JVM, before any run is timed. */
    public Study withWarmUp(Duration warmUp) {
        return withKey("warm-up", warmUp.toMillis() / 1e3);
    }

    /** Runs only these solvers: the study's own by their names, or others from the catalogue with their defaults. */
    public Study withSolvers(List<String> names) {
        return with(new PlanReader.Changes(changes.keys(), List.copyOf(names), changes.settings()));
    }

    /** Keys for every solver, which win over those in the file. */
    public Study withSettings(Configuration settings) {
        return with(new PlanReader.Changes(
                changes.keys(), changes.solvers(), changes.settings().overriddenBy(settings)));
    }

    private Study withKey(String key, Object value) {
        Map<String, String> keys = new HashMap<>(changes.keys());
        keys.put(key, value.toString());
        return with(new PlanReader.Changes(keys, changes.solvers(), changes.settings()));
    }

    private Study with(PlanReader.Changes changed) {
        return new Study(name, text, folder, changed);
    }

    /**
     * Reads the study's files and checks all its keys, without running or writing anything.
     *
     * @throws InvalidInputException with the place and cause of the first mistake
     */
    public StudyRun prepare(Catalogue catalogue) {
        return new StudyRun(PlanReader.read(name, text, folder, changes, catalogue), catalogue);
    }
}
