package dev.cpf.baselines;

import dev.cpf.api.factor.FactorProblem;
import dev.cpf.api.factor.Factorization;
import dev.cpf.api.factor.Factorizer;
import dev.cpf.api.run.RunOptions;
import dev.cpf.baselines.internal.symmetric.AlternatingSweeps;
import dev.cpf.baselines.internal.symmetric.CoordinateSweeps;
import dev.cpf.core.exterior.Start;
import dev.cpf.core.internal.descent.Require;
import dev.cpf.core.internal.pipeline.Pipeline;
import java.util.function.ToDoubleFunction;

/**
 * A published rival of the exterior point method, on the same root, starts, kernels, budgets and error measure. An attempt is
 * one descent, so several attempts give the restarted form of a method. Immutable: each {@code with} method returns a changed
 * copy.
 */
public final class Baseline implements Factorizer {
    private final BaselineMethod method;

    private Baseline(BaselineMethod method) {
        this.method = method;
    }

    private static Baseline of(String name, long iterations, Rival rival) {
        return new Baseline(new BaselineMethod(name, rival, Start.RANDOM, iterations, 1));
    }

    /** AP-H, Huang, Sidiropoulos and Swami (2014), with Zhang and Li's thresholds. */
    public static Baseline apH() {
        return apH(1e-7, 1e-13);
    }

    /**
     * AP-H: takes turns at B = (W Q)+ and at the Q with orthonormal rows that brings W Q nearest to B. A descent ends when their
     * distance falls by less than {@code leastDecrease} of itself, unless it lies between {@code accuracy} and its square root.
     */
    public static Baseline apH(double leastDecrease, double accuracy) {
        Require.above("the least decrease", leastDecrease, 0);
        Require.between("the accuracy", accuracy, 0, 1);
        return of(
                "ap-h", 500_000, (root, algebra) -> FactorProjections.prepare(root, leastDecrease, accuracy, algebra));
    }

    /** AP-G, Groetzner and Dür (2018), with Zhang and Li's thresholds. */
    public static Baseline apG() {
        return apG(5000, 1e-13);
    }

    /**
     * AP-G: takes turns at P = Q - W^+ (W Q)- and at the Q with orthonormal rows nearest to P. A descent ends when their least
     * distance so far is below {@code accuracy}, or has stood for {@code patience} iterations.
     */
    public static Baseline apG(int patience, double accuracy) {
        Require.atLeast("the patience", patience, 1);
        Require.between("the accuracy", accuracy, 0, 1);
        return of("ap-g", 500_000, (root, algebra) -> RotationProjections.prepare(root, patience, accuracy, algebra));
    }

    /** Exact coordinate descent on |A - B B'|, Vandaele and others (2016). */
    public static Baseline cd() {
        return of("cd", 1_000_000, (root, algebra) -> SweepIteration.prepare(root, algebra, CoordinateSweeps::new));
    }

    /** ANLS, Kuang, Yun and Park (2015), with their coupling: the square of the largest entry of A, but from 0.01 to 1 times that entry. */
    public static Baseline anls() {
        return anls(Root::coupling);
    }

    /** ANLS on |A - L B'|^2 + c |L - B|^2, where c is {@code coupling} times the largest entry of A. */
    public static Baseline anls(double coupling) {
        Require.above("the coupling", coupling, 0);
        return anls(root -> coupling);
    }

    private static Baseline anls(ToDoubleFunction<Root> coupling) {
        return of(
                "anls",
                100_000,
                (root, algebra) -> SweepIteration.prepare(
                        root,
                        algebra,
                        (a, start, workers) ->
                                new AlternatingSweeps(a, start, coupling.applyAsDouble(root), false, workers)));
    }

    /** Riemannian smoothing by conjugate gradients, Lai and Yoshise (2022), with their settings. */
    public static Baseline smoothingCg() {
        return smoothingCg(100, 0.8, 0.5);
    }

    /**
     * Minimizes a log-sum-exp smoothing of the largest entry of -W Q. The smoothing starts at {@code initial}, and is multiplied
     * by {@code shrink} whenever the gradient's norm is below {@code gradientRatio} times it.
     */
    public static Baseline smoothingCg(double initial, double shrink, double gradientRatio) {
        Require.above("the initial smoothing", initial, 0);
        Require.between("the shrink factor", shrink, 0, 1);
        Require.above("the gradient ratio", gradientRatio, 0);
        Smoothing.Schedule schedule = new Smoothing.Schedule(initial, shrink, gradientRatio);
        return of(
                "smoothing-cg",
                5000,
                (root, algebra) -> launch -> new Smoothing(root, launch.rotation(), schedule, launch.algebra()));
    }

    /** Descents for each factor asked for, once the columns have stopped widening. The default is one. */
    public Baseline withAttempts(int attempts) {
        Require.atLeast("the attempts", attempts, 1);
        return new Baseline(new BaselineMethod(
                method.name(), method.rival(), method.start(), method.descentIterations(), attempts));
    }

    /** The limit for one descent. */
    public Baseline withDescentIterations(long limit) {
        Require.atLeast("the iterations of a descent", limit, 1);
        return new Baseline(
                new BaselineMethod(method.name(), method.rival(), method.start(), limit, method.attempts()));
    }

    public long descentIterations() {
        return method.descentIterations();
    }

    /** Where the first attempt begins. From the identity, CD and ANLS begin at the positive part of the root. */
    public Baseline withStart(Start start) {
        return new Baseline(new BaselineMethod(
                method.name(), method.rival(), start, method.descentIterations(), method.attempts()));
    }

    @Override
    public Factorization factor(FactorProblem problem, RunOptions options) {
        return Pipeline.factor(method, problem, options);
    }
}
