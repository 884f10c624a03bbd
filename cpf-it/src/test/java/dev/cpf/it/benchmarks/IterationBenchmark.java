package dev.cpf.it.benchmarks;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.descent.Minimum;
import dev.cpf.api.run.Kernel;
import dev.cpf.api.run.RunListener;
import dev.cpf.core.descent.Descent;
import dev.cpf.core.internal.descent.DescentLoop;
import dev.cpf.core.internal.exterior.ExteriorDescent;
import dev.cpf.core.internal.exterior.ExteriorWalk;
import dev.cpf.core.internal.exterior.UnitRows;
import dev.cpf.core.internal.kernel.Kernels;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import dev.cpf.core.internal.linear.Team;
import dev.cpf.lab.families.Family;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One whole iteration of the paper's method: the direction, the line search, the step and the new gradient. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class IterationBenchmark {
    private static final int ITERATIONS = 250;

    @Param({"200x12", "20000x20"})
    public String size;

    @Param({"VECTOR", "SCALAR"})
    public Kernel kernel;

    @Param("1")
    public int threads;

    private Team team;
    private DescentLoop loop;
    private double[] start;
    private double[] point;

    @Setup
    public void prepare() {
        String[] shape = size.split("x");
        DenseMatrix root = Family.named("planted")
                .with(Map.of("order", shape[0], "rank", shape[1], "sparsity", "0.1"))
                .generate(1)
                .root();
        int rank = root.columns();
        Kernels kernels = Kernels.of(kernel);
        kernels.awaitFullSpeed();
        team = new Team(threads);
        UnitRows rows = new UnitRows(root, kernels);
        start = new double[rows.dimension(rank)];
        rows.pack(Orthonormal.random(rank, rank, new SplittableRandom(1), kernels), start);
        point = start.clone();
        ExteriorWalk walk =
                new ExteriorWalk(rows, rank, ExteriorDescent.balancedWeight(rows), new LinearAlgebra(kernels, team));
        loop = new DescentLoop(Descent.builder().build(), walk, start.length, kernels);
    }

    @TearDown
    public void close() {
        team.close();
    }

    /** The first iterations from a random start, which have the most negative entries and so cost the most. */
    @Benchmark
    @OperationsPerInvocation(ITERATIONS)
    public double iteration() {
        System.arraycopy(start, 0, point, 0, start.length);
        Minimum end = loop.run(point, state -> state.iteration() == ITERATIONS, () -> false, RunListener.NONE, 0);
        if (end.iterations() != ITERATIONS) {
            throw new IllegalStateException("the descent ended after " + end.iterations() + " iterations");
        }
        return end.value();
    }
}
