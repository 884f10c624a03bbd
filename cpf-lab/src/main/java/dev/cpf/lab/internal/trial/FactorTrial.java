package dev.cpf.lab.internal.trial;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Matrix;
import dev.cpf.api.SparseMatrix;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.FactorStatus;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.core.FactorErrors;
import dev.cpf.lab.families.Instance;
import dev.cpf.lab.internal.plan.Plan;
import dev.cpf.lab.internal.plan.Source;
import dev.cpf.lab.internal.results.Row;
import dev.cpf.solvers.Factoring;
import dev.cpf.solvers.config.Catalogue;
import dev.cpf.solvers.config.Configuration;
import dev.cpf.solvers.config.Resolved;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Factors a matrix. The error is measured here from the factor, so a solver's own claims decide nothing. */
final class FactorTrial implements Trial {
    private static final String COLUMNS = "columns";
    private static final Pattern RELATIVE = Pattern.compile("(?:(\\d{1,4}(?:\\.\\d+)?) ?\\* ?)?(rank|cp-rank)");

    private final Resolved<Factorizer> resolved;
    private final Supplier<FactorProblem> input;

    FactorTrial(Plan plan, int run, Catalogue catalogue) {
        Configuration configuration = plan.configuration(run);
        Matcher relative = RELATIVE.matcher(configuration.get(COLUMNS).orElse(""));
        if (plan.problem(run).source() instanceof Source.Generated family) {
            Instance instance = family.generate(plan.instanceSeed(run), catalogue);
            input = () -> family.asRoot() ? FactorProblem.ofRoot(instance.root()) : FactorProblem.of(instance.matrix());
            if (relative.matches()) {
                configuration = configuration.with(COLUMNS, columns(relative, instance));
            }
        } else if (relative.matches()) {
            throw new InvalidInputException(
                    "the " + relative.group(2) + " of a file is not known; give columns as a number");
        } else {
            input = ((Source.Stored) plan.problem(run).source())::problem;
        }
        resolved = catalogue.resolve(Factoring.job(), configuration);
    }

    private static BigDecimal columns(Matcher relative, Instance instance) {
        int base = relative.group(2).equals("rank")
                ? instance.rank()
                : instance.cpRank()
                        .orElseThrow(() -> new InvalidInputException(
                                "the cp-rank of this family is not known; give columns as a number, or as 1.5*rank"));
        return new BigDecimal(Objects.requireNonNullElse(relative.group(1), "1"))
                .multiply(BigDecimal.valueOf(base))
                .setScale(0, RoundingMode.CEILING);
    }

    @Override
    public Resolved<?> resolved() {
        return resolved;
    }

    @Override
    public Row run(int number, RunOptions options, CurveRecorder curve) {
        FactorProblem problem = Factoring.configure(input.get(), resolved);
        Stopwatch watch = new Stopwatch();
        Factorization result = resolved.solver().factor(problem, options.withListener(curve));
        double seconds = watch.seconds();
        double cpuSeconds = watch.cpuSeconds();
        Matrix factor =
                result.factors().isEmpty() ? result.factor() : result.factors().get(0);
        double[] entries = factor instanceof SparseMatrix sparse
                ? sparse.values()
                : factor.toDense().data();
        if (!Arrays.stream(entries).allMatch(entry -> entry >= 0)) {
            return Row.failed(number, "the solver returned a factor that is not nonnegative");
        }
        Optional<FactorErrors> errors =
                factor.columns() == 0 ? Optional.empty() : Optional.of(FactorErrors.of(problem, factor, options));
        return new Row(
                number,
                result.status().label(),
                errors.map(FactorErrors::relative).orElse(Double.NaN),
                errors.map(FactorErrors::scaled).orElse(Double.NaN),
                factor.columns(),
                (double) result.iterations(),
                (double) result.restarts(),
                Double.NaN,
                seconds,
                cpuSeconds,
                result.kernel().label(),
                result.status() == FactorStatus.NOT_CP ? result.message() : "");
    }
}
