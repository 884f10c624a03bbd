package dev.cpf.solvers.approximate;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.approximate.ApproximationProblem;
import dev.cpf.api.approximate.Approximator;
import dev.cpf.solvers.config.Arguments;
import dev.cpf.solvers.config.Job;
import dev.cpf.solvers.config.Parameter;
import dev.cpf.solvers.config.Part;
import dev.cpf.solvers.config.PartSource;
import dev.cpf.solvers.config.Resolved;
import java.util.OptionalDouble;

/** The job of approximating, the keys that describe its problem, and its solvers as parts. */
public final class Approximating extends PartSource<Approximator> {
    private static final String COLUMNS = "columns";
    private static final String TOLERANCE = "tolerance";
    private static final String NORMALIZE = "normalize";
    private static final String IGNORE_DIAGONAL = "ignore-diagonal";
    static final String ABSENT_UNKNOWN = "absent-unknown";
    private static final String UNSET = "unset";
    private static final String AUTO = "auto";

    /**
     * The solvers as a source of parts.
     *
     * @deprecated This only registers built-in parts. Take them from {@code Plugins.builtIn()}.
     */
    @Deprecated
    public Approximating() {
        super("approximator", Approximator.class, "quasi-newton", "cd", "anls");
    }

    public static Job<Approximator> job() {
        return Job.of(Approximator.class, "quasi-newton")
                .withKernel()
                .with(Parameter.optionalInteger(
                                COLUMNS,
                                UNSET,
                                "columns of B, which is the number of clusters; a range or auto chooses them")
                        .atLeast(1)
                        .or(AUTO)
                        .orRange())
                .with(Parameter.optionalReal(TOLERANCE, "none", "relative error at which to stop")
                        .above(0)
                        .below(1))
                .with(Parameter.flag(NORMALIZE, false, "approximate D^(-1/2) A D^(-1/2), where D holds the degrees"))
                .with(Parameter.flag(IGNORE_DIAGONAL, false, "leave the diagonal of A out of the fit"))
                .with(Parameter.flag(
                        ABSENT_UNKNOWN, false, "take what a sparse A leaves out as unknown instead of zero"));
    }

    /** The configured columns, which have no default. Where they are to be chosen, it is the least allowed. */
    public static int columns(Resolved<Approximator> resolved) {
        String text = resolved.arguments().text(COLUMNS);
        if (text.equals(UNSET)) {
            throw new InvalidInputException(
                    "an approximation needs its number of columns: give --columns K, LOW:HIGH or auto");
        }
        int colon = text.indexOf(':');
        return text.equals(AUTO) ? 1 : Integer.parseInt(colon < 0 ? text : text.substring(0, colon));
    }

    /** The problem with the job's keys applied. Keys at their defaults change nothing. */
    public static ApproximationProblem configure(ApproximationProblem problem, Resolved<Approximator> resolved) {
        Arguments arguments = resolved.arguments();
        ApproximationProblem configured = problem.withNormalization(problem.normalizes() || arguments.flag(NORMALIZE))
                .withDiagonalIgnored(problem.ignoresDiagonal() || arguments.flag(IGNORE_DIAGONAL))
                .withAbsentUnknown(problem.isAbsentUnknown() || arguments.flag(ABSENT_UNKNOWN));
        String columns = arguments.text(COLUMNS);
        int colon = columns.indexOf(':');
        if (colon >= 0) {
            configured = configured.withColumns(columns(resolved), Integer.parseInt(columns.substring(colon + 1)));
        } else if (columns.equals(AUTO)) {
            configured = configured.withAutoColumns();
        } else if (!columns.equals(UNSET)) {
            configured = configured.withColumns(columns(resolved));
        }
        OptionalDouble tolerance = arguments.optionalReal(TOLERANCE);
        return tolerance.isPresent() ? configured.withTolerance(tolerance.getAsDouble()) : configured;
    }

    @Override
    protected Part<Approximator> describe(String name) {
        return switch (name) {
            case "cd" -> part(ApproximationMethod.CD, "exact coordinate descent");
            case "anls" -> part(ApproximationMethod.ANLS, "alternating nonnegative least squares");
            default -> part(ApproximationMethod.QUASI_NEWTON, "projected L-BFGS with an exact line search");
        };
    }

    private static Part<Approximator> part(ApproximationMethod method, String description) {
        return Part.builder(Approximator.class, method.label(), description)
                .add(Parameter.optionalInteger("starts", "auto", "independent starts; auto is 2 to 64, by size")
                        .atLeast(1))
                .add(Parameter.optionalInteger(
                                "exchanges", "auto", "tries at replacing columns of the best; auto is up to 32")
                        .atLeast(0))
                .add(Parameter.integer(
                                "descent-iterations", SymmetricNmf.DEFAULT_DESCENT_ITERATIONS, "limit for one descent")
                        .atLeast(1))
                .add(Parameter.real(
                                "least-gain",
                                SymmetricNmf.DEFAULT_LEAST_GAIN,
                                "relative gain in five iterations that ends the last descent")
                        .atLeast(0))
                .add(Parameter.flag("sketch", true, "search a large dense A through its leading eigenvectors"))
                .build(arguments -> create(method, arguments));
    }

    private static SymmetricNmf create(ApproximationMethod method, Arguments arguments) {
        SymmetricNmf solver = SymmetricNmf.defaults()
                .withMethod(method)
                .withDescentIterations(arguments.integer("descent-iterations"))
                .withLeastGain(arguments.real("least-gain"))
                .withSketch(arguments.flag("sketch"));
        if (arguments.optionalInteger("starts").isPresent()) {
            solver = solver.withStarts(arguments.integer("starts"));
        }
        return arguments.optionalInteger("exchanges").isPresent()
                ? solver.withExchanges(arguments.integer("exchanges"))
                : solver;
    }
}
