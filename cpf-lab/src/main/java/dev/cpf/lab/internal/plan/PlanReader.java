package dev.cpf.lab.internal.plan;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the text of a study file, and what the caller changed about it, into a plan. */
public final class PlanReader {
    private static final int FORMAT = 1;
    private static final List<String> KEYS = List.of(
            "format",
            "title",
            "description",
            "repeats",
            "seed",
            "judge",
            "accuracy",
            "warm-up",
            "settings",
            "problems",
            "solvers",
            "published");

    private PlanReader() {}

    /**
     * What a caller can change without editing the file.
     *
     * @param keys values for keys at the top of the file
     * @param solvers the solvers to run instead of the file's: its own by name, or any from the catalogue
     * @param settings keys for all solvers, which win over the file's
     */
    public record Changes(Map<String, String> keys, List<String> solvers, Configuration settings) {
        public static final Changes NONE = new Changes(Map.of(), List.of(), Configuration.empty());
    }

    /** Reads a study called {@code name}, whose files are relative to {@code folder}. */
    public static Plan read(String name, String yaml, Path folder, Changes changes, Catalogue catalogue) {
        return Section.within(name, () -> {
            Section top = Section.parse(yaml);
            top.asMap().putAll(changes.keys);
            return read(name, top, folder, changes, catalogue);
        });
    }

    private static Plan read(String name, Section top, Path folder, Changes changes, Catalogue catalogue) {
        if (top.whole("format", FORMAT, 1, Integer.MAX_VALUE) != FORMAT) {
            throw new InvalidInputException("its format is newer than " + FORMAT + ", which this version of cpf reads");
        }
        top.allowOnly(KEYS);
        boolean minimizes = top.list("problems").stream()
                .anyMatch(entry -> entry instanceof Map<?, ?> keys && keys.containsKey("function"));
        Judge judge = judge(top, minimizes);
        List<Double> accuracies = accuracies(top, judge.usualAccuracy());
        ProblemReader reader = new ProblemReader(folder, accuracies, catalogue);
        List<Problem> problems = entries(top, "problems", reader::read, Problem::name);
        if (problems.stream().anyMatch(problem -> (problem.source() instanceof Source.Smooth) != minimizes)) {
            throw new InvalidInputException("functions and matrices need different solvers; give each their own study");
        }
        Section shared = top.section("settings");
        List<Contender> solvers = entries(top, "solvers", (index, node) -> solvers(node, shared), Contender::name);
        List<Published> pooled = Published.read(top, 1, accuracies).get(0);
        requireKnownSolvers(problems, pooled, solvers);
        double warmUp = Section.number("warm-up", top.text("warm-up", "1"));
        if (warmUp < 0 || warmUp > 3600) {
            throw new InvalidInputException("warm-up must be from 0 to 3600 seconds, not " + warmUp);
        }
        return new Plan(
                top.text("title", name),
                top.text("description", ""),
                (int) top.whole("repeats", 10, 1, Integer.MAX_VALUE),
                top.whole("seed", 0, Long.MIN_VALUE, Long.MAX_VALUE),
                judge,
                accuracies,
                warmUp,
                problems,
                changes.solvers.isEmpty() ? solvers : choose(changes.solvers, solvers, shared),
                changes.settings,
                pooled,
                Map.of());
    }

    private static Judge judge(Section top, boolean minimizes) {
        if (minimizes) {
            return top.choice("judge", "gap", "gap", "gradient").equals("gap") ? Judge.GAP : Judge.GRADIENT;
        }
        if (top.has("judge")) {
            throw new InvalidInputException("judge is for functions; a matrix is judged by the error of its factor");
        }
        return Judge.FACTOR;
    }

    private static List<Double> accuracies(Section top, double fallback) {
        List<Double> accuracies = top.list("accuracy").stream()
                .map(text -> Section.number("accuracy", text))
                .distinct()
                .toList();
        if (accuracies.stream().anyMatch(accuracy -> accuracy <= 0 || accuracy >= 1)) {
            throw new InvalidInputException("accuracy must be above 0 and below 1, not " + top.list("accuracy"));
        }
        return accuracies.isEmpty() ? List.of(fallback) : accuracies;
    }

    private static <T> List<T> entries(
            Section top, String key, BiFunction<Integer, Object, List<T>> read, Function<T, String> name) {
        List<?> nodes = top.list(key);
        if (nodes.isEmpty()) {
            throw new InvalidInputException("it lists no " + key);
        }
        List<T> all = IntStream.range(0, nodes.size())
                .mapToObj(i -> Section.within("entry " + (i + 1) + " of " + key, () -> read.apply(i, nodes.get(i))))
                .flatMap(List::stream)
                .toList();
        Set<String> names = new HashSet<>();
        for (T item : all) {
            if (!names.add(name.apply(item))) {
                throw new InvalidInputException(
                        "two " + key + " are both called '" + name.apply(item) + "'; give one a name of its own");
            }
        }
        return all;
    }

    private static List<Contender> solvers(Object node, Section shared) {
        Section entry = Section.of("the entry", node instanceof String ? Map.of(Configuration.SOLVER, node) : node);
        Grid own = new Grid(entry.without(List.of("name")));
        Grid common = new Grid(shared.without(List.copyOf(entry.asMap().keySet())));
        List<Contender> solvers = new ArrayList<>();
        for (Section point : own.points()) {
            Map<String, String> fixed = Grid.flatten(point);
            String solver = Objects.requireNonNullElse(fixed.remove(Configuration.SOLVER), "");
            fixed.keySet().removeAll(own.coordinates(point).keySet());
            String name = entry.text("name", Grid.label(solver, fixed));
            for (Section base : common.points()) {
                Map<String, String> coordinates = own.coordinates(point);
                coordinates.remove(Configuration.SOLVER, name.split(" ", -1)[0]);
                coordinates.putAll(common.coordinates(base));
                solvers.add(new Contender(
                        name.isEmpty() && coordinates.isEmpty() ? "default" : name,
                        coordinates,
                        Configuration.of(base.asMap()).overriddenBy(Configuration.of(point.asMap()))));
            }
        }
        return solvers;
    }

    private static List<Contender> choose(List<String> names, List<Contender> own, Section shared) {
        return names.stream()
                .flatMap(name -> own.stream().anyMatch(solver -> solver.isCalled(name))
                        ? own.stream().filter(solver -> solver.isCalled(name))
                        : solvers(name, shared).stream())
                .distinct()
                .toList();
    }

    private static void requireKnownSolvers(List<Problem> problems, List<Published> pooled, List<Contender> solvers) {
        Set<String> mentioned = new HashSet<>();
        for (Published figure : pooled) {
            mentioned.add(figure.solver());
            if (figure.measure() != Published.Measure.SUCCESS) {
                throw new InvalidInputException("published costs belong beside their problem, not at the top");
            }
            if (!figure.problems().isEmpty()
                    && problems.stream()
                            .noneMatch(problem -> problem.groupName().equals(figure.problems()))) {
                throw new InvalidInputException("no entry of problems has the name '" + figure.problems() + "'");
            }
        }
        for (Problem problem : problems) {
            mentioned.addAll(problem.solverSettings().keySet());
            problem.published().forEach(figure -> mentioned.add(figure.solver()));
        }
        for (String name : mentioned) {
            if (solvers.stream().noneMatch(solver -> solver.isCalled(name))) {
                throw new InvalidInputException("no solver is called '" + name + "'; the study's are "
                        + solvers.stream().map(Contender::name).collect(Collectors.joining(", ")));
            }
        }
    }
}
