package dev.cpf.lab.page;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.approximate.Approximation;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.CandidateWidth;
import dev.cpf.api.approximate.Nearest;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.run.Kernel;
import dev.cpf.core.internal.fit.Mask;
import dev.cpf.io.OutputFiles;
import dev.cpf.lab.internal.html.Charts;
import dev.cpf.lab.internal.html.LinePlot;
import dev.cpf.lab.internal.html.LinePlot.Scale;
import dev.cpf.lab.internal.html.Page;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds the page about a factorization or an approximation: its figures, heat maps, clusters, convergence and
 * configuration. A is never formed from a root, and a sparse A is never made dense.
 */
public final class ResultPage {
    private static final int MOST_CURVES = 6;

    /** The pictures need B dense, and this many entries take 200 MB. */
    private static final long MOST_DRAWN_ENTRIES = 25_000_000;

    private final Matrix input;
    private final boolean isRoot;
    private final DenseMatrix factor;
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean isApproximation;
    private boolean isFactored;
    private boolean drawsMatrices = true;
    private Mask mask = Mask.NONE;
    private List<CandidateWidth> candidates = List.of();
    private int bestAttempt = -1;
    private String message = "";
    private String name = "a matrix";
    private List<String> labels = List.of();
    private Map<String, ?> configuration = Map.of();
    private @Nullable Convergence convergence;

    private ResultPage(Matrix input, boolean isRoot, DenseMatrix factor) {
        this.input = input;
        this.isRoot = isRoot;
        this.factor = factor;
    }

    public static ResultPage of(FactorProblem problem, Factorization result) {
        boolean fits = result.factors().isEmpty()
                || result.factors().get(0) instanceof DenseMatrix
                || (long) result.order() * result.columns() <= MOST_DRAWN_ENTRIES;
        ResultPage page = new ResultPage(
                problem.input(), problem.isRoot(), fits ? result.factor() : DenseMatrix.zeros(result.order(), 0));
        page.drawsMatrices = fits;
        page.isFactored = result.status() == FactorStatus.FACTORED;
        page.facts.put("status", result.status().label());
        page.facts.put("matrix", "order " + result.order() + (result.rank() > 0 ? ", rank " + result.rank() : ""));
        if (result.status() != FactorStatus.NOT_CP) {
            page.facts.put(
                    "columns",
                    result.columns()
                            + (result.isMinimal()
                                    ? ", the fewest possible for an exact factor"
                                    : "; at least " + result.columnsLowerBound() + " are needed"));
            page.facts.put("relative error", MatrixPicture.number(result.relativeError(), 3));
            page.facts.put("scaled error", MatrixPicture.number(result.scaledError(), 3));
            page.facts.put("stage", result.stage());
        }
        page.facts.put("tolerance", MatrixPicture.number(result.tolerance(), 3));
        page.addWork(result.iterations(), result.restarts(), result.elapsed(), result.kernel());
        page.message = result.message();
        return page.warnings(result.warnings());
    }

    public static ResultPage of(ApproximationProblem problem, Approximation result) {
        ResultPage page = new ResultPage(result.matrix(), false, result.factor());
        page.isApproximation = true;
        page.bestAttempt = result.bestStart();
        page.mask = new Mask(problem.isAbsentUnknown(), problem.ignoresDiagonal());
        page.candidates = result.candidates();
        page.facts.put(
                "matrix",
                "order " + result.order()
                        + (result.matrix() instanceof SparseMatrix sparse
                                ? ", " + sparse.values().length + " stored entries"
                                : "")
                        + (problem.normalizes() ? ", scaled by its degrees" : "")
                        + (problem.ignoresDiagonal() ? ", without its diagonal" : ""));
        if (result.unknownEntries() > 0) {
            page.facts.put("unknown entries", Long.toString(result.unknownEntries()));
        }
        page.facts.put("columns", Integer.toString(result.columns()));
        page.facts.put("relative error", MatrixPicture.number(result.relativeError(), 6));
        problem.tolerance()
                .ifPresent(tolerance -> page.facts.put(
                        "tolerance",
                        MatrixPicture.number(tolerance, 6)
                                + (result.relativeError() <= tolerance ? ", met" : ", not met")));
        page.facts.put("outcome", result.outcome().label());
        page.addWork(result.iterations(), result.starts() - 1, result.elapsed(), result.kernel());
        return page.warnings(result.warnings());
    }

    public static ResultPage of(Nearest result) {
        ResultPage page = new ResultPage(result.matrix(), false, result.factor());
        page.isApproximation = true;
        page.facts.put("matrix", "order " + result.order());
        page.facts.put("columns", Integer.toString(result.columns()));
        page.facts.put("relative error", MatrixPicture.number(result.relativeError(), 6));
        page.facts.put("lower bound", MatrixPicture.number(result.lowerBound(), 6));
        page.facts.put("outcome", result.outcome().label());
        page.addWork(result.iterations(), 0, result.elapsed(), result.kernel());
        page.message =
                "B B\u2032 is completely positive, and no such matrix is nearer to A than the lower bound. Jumps in the curve of the error are merges of columns.";
        return page.warnings(result.warnings());
    }

    private void addWork(long iterations, long restarts, Duration elapsed, Kernel kernel) {
        facts.put("iterations", Long.toString(iterations));
        facts.put("restarts", Long.toString(restarts));
        facts.put("time", MatrixPicture.number(elapsed.toNanos() / 1e9, 3) + " s, " + kernel.label() + " kernel");
    }

    /** What the title calls the matrix. */
    public ResultPage name(String name) {
        this.name = name;
        return this;
    }

    /** One label a row, or none. */
    public ResultPage labels(List<String> labels) {
        if (!labels.isEmpty() && labels.size() != input.rows()) {
            throw new InvalidInputException("there are " + labels.size() + " labels for " + input.rows() + " rows");
        }
        this.labels = List.copyOf(labels);
        return this;
    }

    /** Adds warnings to those of the result. */
    public ResultPage warnings(List<String> more) {
        warnings.addAll(more);
        return this;
    }

    /** The keys and values to list, in the map's order. */
    public ResultPage configuration(Map<String, ?> configuration) {
        this.configuration = new LinkedHashMap<>(configuration);
        return this;
    }

    /** The listener that heard the run. */
    public ResultPage convergence(Convergence convergence) {
        this.convergence = convergence;
        return this;
    }

    /** Writes the page, whole or not at all. */
    public void write(Path file) {
        OutputFiles.writeText(file, toHtml());
    }

    public String toHtml() {
        boolean canPlot = Charts.available();
        Page page = new Page((isApproximation ? "Approximation of " : "Factorization of ") + name).facts(facts);
        if (!message.isEmpty()) {
            page.paragraph(message);
        }
        warnings.forEach(page::warning);
        if (!candidates.isEmpty()) {
            WidthSection.addTo(page, candidates, factor.columns());
        }
        if (drawsMatrices) {
            new MatrixSections(input, isRoot, factor, labels).addTo(page, mask);
        } else {
            page.note("The sparse factor is too large to draw.");
        }
        if (convergence != null) {
            addConvergence(page.section("Convergence"), convergence, canPlot);
        }
        if (!configuration.isEmpty()) {
            Map<String, String> texts = new LinkedHashMap<>();
            configuration.forEach((key, value) -> texts.put(key, String.valueOf(value)));
            page.section("Configuration").facts(texts);
        }
        return page.toHtml();
    }

    private void addConvergence(Page page, Convergence record, boolean canPlot) {
        List<Curve> curves = isFactored ? record.successful(MOST_CURVES) : record.best(MOST_CURVES, bestAttempt);
        if (canPlot && !isApproximation && record.improvements().size() > 1) {
            addImprovements(page, record.improvements());
        }
        if (curves.isEmpty() && record.attempts() > 0) {
            page.paragraph("The factor came from the stage " + facts.get("stage")
                    + ", which leaves no curve. The descents of " + record.attempts()
                    + (record.attempts() == 1 ? " attempt" : " attempts") + " did not reach it, and are left out.");
        } else if (curves.isEmpty()) {
            page.paragraph("There is no curve: the result took no descent, or the descents ran on a cluster.");
        } else if (!canPlot) {
            page.warning(Charts.UNAVAILABLE);
        } else {
            if (record.attempts() > curves.size()) {
                page.note("The " + curves.size() + " that ended lowest, of " + record.attempts()
                        + (isApproximation ? " starts." : " attempts."));
            }
            boolean spansDecades = !isApproximation || curves.get(0).lastValue() < 0.05;
            page.figure(
                    plot(
                                    isApproximation ? "Relative error" : "Objective",
                                    spansDecades ? Scale.LOG : Scale.LINEAR,
                                    curves,
                                    Curve::values)
                            .svg("value", 560, 340),
                    isApproximation
                            ? ""
                            : "What the solver minimizes, not the error of B. A jump is a restart or a new stage.");
            if (Arrays.stream(curves.get(0).gradientNorms()).anyMatch(norm -> norm > 0)) {
                page.figure(
                        plot("Gradient norm", Scale.LOG, curves, Curve::gradientNorms)
                                .svg("gradient", 560, 340),
                        "");
            }
        }
    }

    private static void addImprovements(Page page, List<Convergence.Improvement> steps) {
        double[] seconds =
                steps.stream().mapToDouble(Convergence.Improvement::seconds).toArray();
        // A logarithmic axis has no place for an error of exactly 0.
        double[] errors = steps.stream()
                .mapToDouble(step -> Math.max(1e-17, step.error()))
                .toArray();
        page.figure(
                new LinePlot("Relative error of the best factor", "seconds", Scale.LINEAR, "", Scale.LOG)
                        .add("error", seconds, errors)
                        .svg("error", 560, 340),
                "Measured from each better factor. Once one meets the tolerance, a narrower one counts as better.");
    }

    private LinePlot plot(String title, Scale scale, List<Curve> curves, Function<Curve, double[]> heights) {
        LinePlot plot = new LinePlot(title, "iteration", Scale.COUNT, "", scale);
        for (Curve curve : curves) {
            String kept = curve.attempt() == bestAttempt ? " (kept)" : "";
            plot.add(
                    (isApproximation ? "start " : "attempt ") + curve.attempt() + kept,
                    curve.iterations(),
                    heights.apply(curve));
        }
        return plot;
    }
}
