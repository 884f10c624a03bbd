package dev.cpf.lab.functions;

import dev.cpf.api.descent.Objective;
import dev.cpf.solvers.adapters.AutoDiff;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;

/** The residuals once more, as printed and with no derivatives or running sums, for Hipparchus to differentiate. */
final class PublishedFormulas {
    private final Gradient[] variables;
    private final int n;

    private PublishedFormulas(Gradient[] variables) {
        this.variables = variables;
        n = variables.length;
    }

    static Objective of(TestFunction function) {
        return AutoDiff.objective((Gradient[] x) -> {
            PublishedFormulas formulas = new PublishedFormulas(x);
            Stream<Gradient> residuals =
                    function.number() <= 19 ? formulas.fixed(function) : formulas.scalable(function);
            return residuals.map(Gradient::square).reduce(Gradient::add).orElseThrow();
        });
    }

    private Stream<Gradient> fixed(TestFunction function) {
        Gradient a = x(1);
        Gradient b = x(2);
        Gradient c = x(3);
        Gradient d = x(4);
        return switch (function) {
            case ROSENBROCK -> scalable(TestFunction.EXTENDED_ROSENBROCK);
            case POWELL_SINGULAR -> scalable(TestFunction.EXTENDED_POWELL);
            case FREUDENSTEIN_ROTH ->
                Stream.of(
                        a.subtract(13)
                                .add(b.square().multiply(5))
                                .subtract(b.pow(3))
                                .subtract(b.multiply(2)),
                        a.subtract(29).add(b.pow(3)).add(b.square()).subtract(b.multiply(14)));
            case POWELL_BADLY_SCALED ->
                Stream.of(
                        a.multiply(b).multiply(1e4).subtract(1),
                        decay(a, 1).add(decay(b, 1)).subtract(1.0001));
            case BROWN_BADLY_SCALED ->
                Stream.of(a.subtract(1e6), b.subtract(2e-6), a.multiply(b).subtract(2));
            case BEALE -> each(3, i -> a.multiply(b.pow(i).subtract(1)).add(new double[] {1.5, 2.25, 2.625}[i - 1]));
            case JENNRICH_SAMPSON ->
                each(10, i -> decay(a, -i).add(decay(b, -i)).subtract(2 + 2 * i));
            case HELICAL_VALLEY ->
                Stream.of(
                        c.subtract(b.divide(a)
                                        .atan()
                                        .divide(2 * Math.PI)
                                        .add(a.getValue() < 0 ? 0.5 : 0)
                                        .multiply(10))
                                .multiply(10),
                        a.hypot(b).subtract(1).multiply(10),
                        c);
            case BARD ->
                each(
                        15,
                        i -> b.multiply(16 - i)
                                .add(c.multiply(Math.min(i, 16 - i)))
                                .reciprocal()
                                .multiply(i)
                                .add(a)
                                .subtract(Observations.BARD[i - 1]));
            case GAUSSIAN ->
                each(15, i -> bell(a, b.divide(2), c, (8 - i) / 2.0).subtract(Observations.GAUSSIAN[i - 1]));
            case MEYER ->
                each(16, i -> a.multiply(b.divide(c.add(45 + 5 * i)).exp()).subtract(Observations.MEYER[i - 1]));
            case GULF ->
                each(
                        99,
                        i -> decay(
                                        b.subtract(25 + Math.pow(-50 * Math.log(i / 100.0), 2.0 / 3))
                                                .abs()
                                                .pow(c)
                                                .divide(a),
                                        1)
                                .subtract(i / 100.0));
            default -> laterFixed(function, a, b, c, d);
        };
    }

    private Stream<Gradient> laterFixed(TestFunction function, Gradient a, Gradient b, Gradient c, Gradient d) {
        return switch (function) {
            case BOX_3D ->
                each(
                        10,
                        i -> decay(a, i / 10.0)
                                .subtract(decay(b, i / 10.0))
                                .subtract(c.multiply(Math.exp(-i / 10.0) - Math.exp(-i))));
            case WOOD ->
                Stream.of(
                        b.subtract(a.square()).multiply(10),
                        a.subtract(1),
                        d.subtract(c.square()).multiply(Math.sqrt(90)),
                        c.subtract(1),
                        b.add(d).subtract(2).multiply(Math.sqrt(10)),
                        b.subtract(d).divide(Math.sqrt(10)));
            case KOWALIK_OSBORNE ->
                each(11, i -> {
                    double u = Observations.KOWALIK_INPUTS[i - 1];
                    return a.multiply(b.multiply(u).add(u * u))
                            .divide(c.multiply(u).add(u * u).add(d))
                            .subtract(Observations.KOWALIK_RATES[i - 1]);
                });
            case BROWN_DENNIS ->
                each(
                        20,
                        i -> a.add(b.multiply(i / 5.0))
                                .subtract(Math.exp(i / 5.0))
                                .square()
                                .add(c.add(d.multiply(Math.sin(i / 5.0)))
                                        .subtract(Math.cos(i / 5.0))
                                        .square()));
            case OSBORNE_1 ->
                each(
                        33,
                        i -> a.add(b.multiply(decay(d, 10 * (i - 1))))
                                .add(c.multiply(decay(x(5), 10 * (i - 1))))
                                .subtract(Observations.OSBORNE_1[i - 1]));
            case BIGGS_EXP6 ->
                each(
                        13,
                        i -> c.multiply(decay(a, i / 10.0))
                                .subtract(d.multiply(decay(b, i / 10.0)))
                                .add(x(6).multiply(decay(x(5), i / 10.0)))
                                .subtract(Math.exp(-i / 10.0) - 5 * Math.exp(-i) + 3 * Math.exp(-0.4 * i)));
            default ->
                each(
                        65,
                        i -> sum(2, 4, k -> bell(x(k), x(k + 4), x(k + 7), (i - 1) / 10.0))
                                .add(a.multiply(decay(x(5), (i - 1) / 10.0)))
                                .subtract(Observations.OSBORNE_2[i - 1]));
        };
    }

    private Stream<Gradient> scalable(TestFunction function) {
        double small = Math.sqrt(1e-5);
        Gradient moment = sum(1, n, j -> x(j).subtract(1).multiply(j));
        return switch (function) {
            case WATSON ->
                Stream.concat(
                        each(
                                29,
                                i -> sum(2, n, j -> x(j).multiply((j - 1) * Math.pow(i / 29.0, j - 2)))
                                        .subtract(sum(1, n, j -> x(j).multiply(Math.pow(i / 29.0, j - 1)))
                                                .square())
                                        .subtract(1)),
                        Stream.of(x(1), x(2).subtract(x(1).square()).subtract(1)));
            case EXTENDED_ROSENBROCK ->
                each(n, i -> i % 2 == 1 ? x(i + 1).subtract(x(i).square()).multiply(10) : x(i - 1).subtract(1));
            case EXTENDED_POWELL ->
                each(n, i -> switch (i % 4) {
                    case 1 -> x(i).add(x(i + 1).multiply(10));
                    case 2 -> x(i + 1).subtract(x(i + 2)).multiply(Math.sqrt(5));
                    case 3 -> x(i - 1).subtract(x(i).multiply(2)).square();
                    default -> x(i - 3).subtract(x(i)).square().multiply(Math.sqrt(10));
                });
            case PENALTY_1 ->
                each(
                        n + 1,
                        i -> i <= n
                                ? x(i).subtract(1).multiply(small)
                                : sum(1, n, j -> x(j).square()).subtract(0.25));
            case PENALTY_2 ->
                Stream.of(
                                Stream.of(
                                        x(1).subtract(0.2),
                                        sum(1, n, j -> x(j).square().multiply(n - j + 1))
                                                .subtract(1)),
                                each(
                                        n - 1,
                                        i -> decay(x(i + 1), -0.1)
                                                .add(decay(x(i), -0.1))
                                                .subtract(Math.exp((i + 1) / 10.0) + Math.exp(i / 10.0))
                                                .multiply(small)),
                                each(
                                        n - 1,
                                        i -> decay(x(i + 1), -0.1)
                                                .subtract(Math.exp(-0.1))
                                                .multiply(small)))
                        .flatMap(part -> part);
            case VARIABLY_DIMENSIONED ->
                Stream.concat(each(n, i -> x(i).subtract(1)), Stream.of(moment, moment.square()));
            case TRIGONOMETRIC ->
                each(
                        n,
                        i -> sum(1, n, j -> x(j).cos())
                                .add(x(i).cos().multiply(i))
                                .add(x(i).sin())
                                .subtract(n + i));
            default -> equations(function);
        };
    }

    private Stream<Gradient> equations(TestFunction function) {
        double h = 1.0 / (n + 1);
        IntFunction<Gradient> cube = j -> x(j).add(j * h + 1).pow(3);
        Gradient total = sum(1, n, this::x);
        return switch (function) {
            case BROWN_ALMOST_LINEAR ->
                each(
                        n,
                        i -> i < n
                                ? x(i).add(total).subtract(n + 1)
                                : Stream.of(variables)
                                        .reduce(Gradient::multiply)
                                        .orElseThrow()
                                        .subtract(1));
            case DISCRETE_BOUNDARY_VALUE ->
                each(
                        n,
                        i -> x(i).multiply(2)
                                .subtract(x(i - 1))
                                .subtract(x(i + 1))
                                .add(cube.apply(i).multiply(h * h / 2)));
            case DISCRETE_INTEGRAL_EQUATION ->
                each(
                        n,
                        i -> sum(1, i, j -> cube.apply(j).multiply((1 - i * h) * j * h))
                                .add(sum(i + 1, n, j -> cube.apply(j).multiply(i * h * (1 - j * h))))
                                .multiply(h / 2)
                                .add(x(i)));
            case BROYDEN_TRIDIAGONAL ->
                each(
                        n,
                        i -> x(i).multiply(3)
                                .subtract(x(i).square().multiply(2))
                                .subtract(x(i - 1))
                                .subtract(x(i + 1).multiply(2))
                                .add(1));
            case BROYDEN_BANDED ->
                each(
                        n,
                        i -> x(i).multiply(2)
                                .add(x(i).pow(3).multiply(5))
                                .add(1)
                                .subtract(sum(
                                        i - 5,
                                        i + 1,
                                        j -> x(j).multiply(x(j).add(1)).multiply(j == i ? 0 : 1))));
            case LINEAR_FULL_RANK ->
                each(2 * n, i -> x(i).subtract(total.multiply(2.0 / (2 * n))).subtract(1));
            case LINEAR_RANK_1 ->
                each(2 * n, i -> sum(1, n, j -> x(j).multiply(i * j)).subtract(1));
            case LINEAR_RANK_1_ZEROS ->
                each(
                        2 * n,
                        i -> sum(2, n - 1, j -> x(j).multiply(i < 2 * n ? (i - 1) * j : 0))
                                .subtract(1));
            default ->
                each(
                        n,
                        i -> sum(
                                        1,
                                        n,
                                        j -> x(j).multiply(2)
                                                .subtract(1)
                                                .acos()
                                                .multiply(i)
                                                .cos())
                                .divide(n)
                                .add(i % 2 == 0 ? 1.0 / (i * i - 1) : 0));
        };
    }

    /** The variable with this number from 1, or zero beyond the ends. */
    private Gradient x(int number) {
        return number >= 1 && number <= n ? variables[number - 1] : Gradient.constant(n, 0);
    }

    private Gradient sum(int first, int last, IntFunction<Gradient> term) {
        return IntStream.rangeClosed(first, last).mapToObj(term).reduce(x(0), Gradient::add);
    }

    private static Stream<Gradient> each(int count, IntFunction<Gradient> residual) {
        return IntStream.rangeClosed(1, count).mapToObj(residual);
    }

    private static Gradient decay(Gradient rate, double time) {
        return rate.multiply(-time).exp();
    }

    private static Gradient bell(Gradient height, Gradient sharpness, Gradient centre, double at) {
        return height.multiply(decay(centre.subtract(at).square().multiply(sharpness), 1));
    }
}
