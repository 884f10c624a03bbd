package dev.cpf.lab.cluster;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.InvalidInputException;
import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunOptions;
import dev.cpf.api.run.Scheduler;
import dev.cpf.solvers.Factoring;
import dev.cpf.solvers.Plugins;
import dev.cpf.solvers.config.Configuration;
import java.io.Serializable;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One numbered attempt of a factorization, by a solver that is rebuilt from its configuration wherever the task runs. */
final class AttemptTask implements Scheduler.Task<AttemptTask.Result>, Serializable {
    private static final long serialVersionUID = 1;

    private final Configuration configuration;
    private final FactorProblem problem;
    private final long seed;
    private final Kernel kernel;
    private final long limitMillis;
    private final long deadline;
    private transient @Nullable Factorizer solver;

    /** Neither is there if the time was up before the attempt began. */
    record Result(
            @Nullable Factorization factorization, @Nullable InvalidInputException refusal) implements Serializable {}

    AttemptTask(Configuration configuration, Factorizer solver, FactorProblem problem, RunOptions options) {
        this.configuration = configuration;
        this.solver = solver;
        this.problem = problem;
        seed = options.seed();
        kernel = options.kernel();
        limitMillis = Math.max(1, options.timeLimit().toMillis());
        // The wall clock is the only one that machines share.
        deadline = System.currentTimeMillis() + limitMillis;
    }

    @Override
    public Result run(int number, BooleanSupplier abandoned) {
        Factorizer factorizer = solver();
        // However long the matrix took to arrive, the first attempt has the whole time.
        long left = number == 0 ? limitMillis : Math.min(limitMillis, deadline - System.currentTimeMillis());
        if (left <= 0) {
            return new Result(null, null);
        }
        RunOptions options = RunOptions.defaults()
                .withSeed(seed)
                .withKernel(kernel)
                .withThreads(1)
                .withTimeLimit(Duration.ofMillis(left))
                .withCancellation(abandoned)
                .withOnlyAttempt(number);
        try {
            return new Result(factorizer.factor(problem, options), null);
        } catch (InvalidInputException e) {
            return new Result(null, new InvalidInputException(String.valueOf(e.getMessage())));
        }
    }

    private synchronized Factorizer solver() {
        if (solver == null) {
            solver = build(configuration);
        }
        return solver;
    }

    private static Factorizer build(Configuration configuration) {
        return Plugins.discover(Thread.currentThread().getContextClassLoader())
                .resolve(Factoring.job(), configuration)
                .solver();
    }

    /** Comes back once a machine is there and has loaded the solver's classes. */
    static final class Greeting implements Scheduler.Task<Boolean>, Serializable {
        private static final long serialVersionUID = 1;

        private static final Duration REHEARSAL = Duration.ofMillis(500);

        private final Configuration configuration;

        /** It is false where the task was sent, and the solver is yet to be built. */
        private transient boolean isReady = true;

        Greeting(Configuration configuration) {
            this.configuration = configuration;
        }

        @Override
        public synchronized Boolean run(int number, BooleanSupplier abandoned) {
            if (!isReady) {
                isReady = true;
                rehearse(build(configuration));
            }
            return true;
        }

        private static void rehearse(Factorizer solver) {
            FactorProblem tiny = FactorProblem.of(DenseMatrix.of(new double[][] {{2, 1, 1}, {1, 2, 1}, {1, 1, 2}}));
            try {
                solver.factor(
                        tiny,
                        RunOptions.defaults()
                                .withThreads(1)
                                .withTimeLimit(REHEARSAL)
                                .withOnlyAttempt(0));
            } catch (InvalidInputException unsuitable) {
                // Settings meant for the real matrix may not fit this one, and the classes are loaded all the same.
            }
        }
    }
}
