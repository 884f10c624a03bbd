package dev.cpf.lab.internal.plan;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.io.MatrixFile;
import dev.cpf.io.MatrixFiles;
import dev.cpf.io.ReadOptions;
import dev.cpf.lab.families.Family;
import dev.cpf.lab.functions.TestProblem;
import dev.cpf.lab.functions.TestProblems;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import java.io.Serializable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the entries under {@code problems}. */
final class ProblemReader {
    private static final List<String> COMMON = List.of("columns", "settings", "solver-settings", "starts");
    /** Above this order a family is handed over as a root, since forming A would cost more than factoring it. */
    private static final int LARGEST_FORMED = 2000;

    private final Path folder;
    private final List<Double> accuracies;
    private final Catalogue catalogue;
    private final Map<String, Source> files = new HashMap<>();

    ProblemReader(Path folder, List<Double> accuracies, Catalogue catalogue) {
        this.catalogue = catalogue;
        this.folder = folder;
        this.accuracies = accuracies;
    }

    List<Problem> read(int group, Object node) {
        Section entry = Section.of("the entry", node);
        List<String> kinds = Grid.SUBJECTS.stream().filter(entry::has).toList();
        if (kinds.size() != 1) {
            throw new InvalidInputException("it needs exactly one of the keys " + String.join(", ", Grid.SUBJECTS));
        }
        String kind = kinds.get(0);
        Grid grid = new Grid(entry.without(List.of("name", "published")));
        List<List<Published>> published = Published.read(entry, grid.points().size(), accuracies);
        List<Problem> problems = new ArrayList<>();
        for (Section point : grid.points()) {
            Map<String, String> coordinates = grid.coordinates(point);
            Map<String, String> fixed = Grid.flatten(point.without(List.of("settings", "solver-settings", "starts")));
            fixed.keySet().removeAll(coordinates.keySet());
            String subject = Objects.requireNonNullElse(fixed.remove(kind), "");
            Configuration settings = Configuration.of(point.section("settings").asMap());
            Map<String, Configuration> own = new LinkedHashMap<>();
            Section bySolver = point.section("solver-settings");
            bySolver.asMap()
                    .keySet()
                    .forEach(name -> own.put(
                            name, Configuration.of(bySolver.section(name).asMap())));
            problems.add(new Problem(
                    group,
                    entry.text("name", Grid.label(subject, fixed)),
                    Grid.flatten(point.without(List.of("solver-settings"))),
                    coordinates,
                    source(kind, point),
                    (int) point.whole("starts", 1, 1, Integer.MAX_VALUE),
                    point.has("columns") ? settings.with("columns", point.text("columns", "")) : settings,
                    own,
                    published.get(problems.size())));
        }
        return problems;
    }

    private Source source(String kind, Section point) {
        String name = point.text(kind, "");
        Section own = point.without(COMMON).without(List.of(kind));
        return switch (kind) {
            case "family" -> family(name, own);
            case "file" -> files.computeIfAbsent(name + own.asMap(), key -> file(name, own));
            default -> function(name, own);
        };
    }

    private Source family(String name, Section own) {
        Map<String, String> parameters = Grid.flatten(own.without(List.of("input")));
        Family.named(name, catalogue).with(parameters);
        boolean large = name.equals("planted") && own.whole("order", 1, 1, Integer.MAX_VALUE) > LARGEST_FORMED;
        return new Source.Generated(
                name,
                parameters,
                own.choice("input", large ? "root" : "matrix", "matrix", "root").equals("root"));
    }

    private Source function(String name, Section own) {
        String label = TestProblems.label(name, catalogue);
        if (catalogue.names(TestProblem.class).contains(label)) {
            return new Source.Smooth(label, Grid.flatten(own));
        }
        own.allowOnly(List.of(TestProblems.DIMENSION));
        long dimension = own.whole(TestProblems.DIMENSION, TestProblems.defaultDimension(label), 1, Integer.MAX_VALUE);
        return new Source.Smooth(label, Map.of(TestProblems.DIMENSION, String.valueOf(dimension)));
    }

    private Source file(String name, Section own) {
        own.allowOnly(List.of("input", "variable"));
        boolean isRoot = own.choice("input", "matrix", "matrix", "root").equals("root");
        ReadOptions.Builder options = ReadOptions.builder().rectangular(isRoot);
        if (own.has("variable")) {
            options.variable(own.text("variable", ""));
        }
        MatrixFile file;
        try {
            file = MatrixFiles.read(folder.resolve(name), options.build());
        } catch (InvalidPathException e) {
            throw new InvalidInputException("'" + name + "' is not a file name", e);
        }
        Matrix matrix = file.matrix() instanceof Serializable
                ? file.matrix()
                : file.matrix().toDense();
        FactorProblem problem = isRoot ? FactorProblem.ofRoot(matrix) : FactorProblem.of(matrix);
        return new Source.Stored(problem.withRounding(file.rounding()), Digests.of(matrix));
    }
}
