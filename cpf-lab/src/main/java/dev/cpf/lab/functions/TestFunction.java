package dev.cpf.lab.functions;

import dev.cpf.api.InvalidInputException;
import dev.cpf.solvers.config.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions of More, Garbow and Hillstrom, in their order. The first 19 have a fixed dimension. */
public enum TestFunction {
    ROSENBROCK(2),
    FREUDENSTEIN_ROTH(2),
    POWELL_BADLY_SCALED(2),
    BROWN_BADLY_SCALED(2),
    BEALE(2),
    JENNRICH_SAMPSON(2),
    HELICAL_VALLEY(3),
    BARD(3),
    GAUSSIAN(3),
    MEYER(3),
    GULF(3),
    BOX_3D(3),
    POWELL_SINGULAR(4),
    WOOD(4),
    KOWALIK_OSBORNE(4),
    BROWN_DENNIS(4),
    OSBORNE_1(5),
    BIGGS_EXP6(6),
    OSBORNE_2(11),
    WATSON(6, 2, 31, 1),
    EXTENDED_ROSENBROCK(100, 2, TestFunction.LARGEST, 2),
    EXTENDED_POWELL(100, 4, TestFunction.LARGEST, 4),
    PENALTY_1(10, 1),
    PENALTY_2(10, 1),
    VARIABLY_DIMENSIONED(10, 1),
    TRIGONOMETRIC(10, 1),
    BROWN_ALMOST_LINEAR(10, 1),
    DISCRETE_BOUNDARY_VALUE(10, 1),
    DISCRETE_INTEGRAL_EQUATION(10, 1),
    BROYDEN_TRIDIAGONAL(10, 1),
    BROYDEN_BANDED(10, 1),
    LINEAR_FULL_RANK(10, 1),
    LINEAR_RANK_1(10, 1),
    LINEAR_RANK_1_ZEROS(10, 3),
    CHEBYQUAD(8, 1, 1000, 1);

    private static final int LARGEST = 1_000_000_000;

    private final int defaultDimension;
    private final int least;
    private final int most;
    private final int multiple;

    TestFunction(int dimension) {
        this(dimension, dimension, dimension, 1);
    }

    TestFunction(int defaultDimension, int least) {
        this(defaultDimension, least, LARGEST, 1);
    }

    TestFunction(int defaultDimension, int least, int most, int multiple) {
        this.defaultDimension = defaultDimension;
        this.least = least;
        this.most = most;
        this.multiple = multiple;
    }

    /** The function with this label, or with this number from 1 to 35. */
    public static TestFunction named(String name) {
        List<String> labels = new ArrayList<>();
        for (TestFunction function : values()) {
            if (function.label().equalsIgnoreCase(name) || name.equals(String.valueOf(function.number()))) {
                return function;
            }
            labels.add(function.label());
        }
        throw new InvalidInputException("unknown problem '" + name + "'. " + Spelling.advice(name, labels));
    }

    /** The name on the command line, such as {@code helical-valley}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Its number in the collection. */
    @SuppressWarnings("EnumOrdinal") // The order is the published one.
    public int number() {
        return ordinal() + 1;
    }

    public int defaultDimension() {
        return defaultDimension;
    }

    /** The dimensions that it takes, in words. Rosenbrock's and Powell's singular function extend to more. */
    public String dimensions() {
        if (least == most) {
            return String.valueOf(least);
        }
        return multiple > 1 ? "a multiple of " + multiple + " up to " + most : "from " + least + " to " + most;
    }

    public TestProblem problem() {
        return problem(defaultDimension);
    }

    /** The problem with this many variables. */
    public TestProblem problem(int dimension) {
        if (dimension != defaultDimension && (this == ROSENBROCK || this == POWELL_SINGULAR)) {
            return (this == ROSENBROCK ? EXTENDED_ROSENBROCK : EXTENDED_POWELL).problem(dimension);
        }
        if (dimension < least || dimension > most || dimension % multiple != 0) {
            throw new InvalidInputException(
                    "the dimension of " + label() + " must be " + dimensions() + ", not " + dimension);
        }
        return create(dimension);
    }

    private TestProblem create(int n) {
        double residuals = 2.0 * n;
        return switch (this) {
            case ROSENBROCK, EXTENDED_ROSENBROCK ->
                new TestProblem(ScalableResiduals::rosenbrock, repeat(n, -1.2, 1), 0.0);
            case FREUDENSTEIN_ROTH ->
                new TestProblem(FixedResiduals::freudensteinRoth, repeat(n, 0.5, -2), 0.0, 48.98425367924);
            case POWELL_BADLY_SCALED -> new TestProblem(FixedResiduals::powellBadlyScaled, repeat(n, 0, 1), 0.0);
            case BROWN_BADLY_SCALED -> new TestProblem(FixedResiduals::brownBadlyScaled, repeat(n, 1), 0.0);
            case BEALE -> new TestProblem(FixedResiduals::beale, repeat(n, 1), 0.0);
            case JENNRICH_SAMPSON ->
                new TestProblem(FixedResiduals::jennrichSampson, repeat(n, 0.3, 0.4), 124.3621823556);
            case HELICAL_VALLEY -> new TestProblem(FixedResiduals::helicalValley, repeat(n, -1, 0, 0), 0.0);
            case BARD -> new TestProblem(FixedResiduals::bard, repeat(n, 1), 8.214877306579e-3);
            case GAUSSIAN -> new TestProblem(FixedResiduals::gaussian, repeat(n, 0.4, 1, 0), 1.127932769619e-8);
            case MEYER -> new TestProblem(FixedResiduals::meyer, repeat(n, 0.02, 4000, 250), 87.94585517);
            case GULF -> new TestProblem(FixedResiduals::gulf, repeat(n, 5, 2.5, 0.15), 0.0);
            case BOX_3D -> new TestProblem(FixedResiduals::box, repeat(n, 0, 10, 20), 0.0);
            case POWELL_SINGULAR, EXTENDED_POWELL ->
                new TestProblem(ScalableResiduals::powellSingular, repeat(n, 3, -1, 0, 1), 0.0);
            case WOOD -> new TestProblem(FixedResiduals::wood, repeat(n, -3, -1), 0.0);
            case KOWALIK_OSBORNE ->
                new TestProblem(FixedResiduals::kowalikOsborne, repeat(n, 0.25, 0.39, 0.415, 0.39), 3.075056038492e-4);
            case BROWN_DENNIS -> new TestProblem(FixedResiduals::brownDennis, repeat(n, 25, 5, -5, -1), 85822.20162636);
            case OSBORNE_1 ->
                new TestProblem(FixedResiduals::osborne1, repeat(n, 0.5, 1.5, -1, 0.01, 0.02), 5.464894697483e-5);
            case BIGGS_EXP6 ->
                new TestProblem(FixedResiduals::biggs, repeat(n, 1, 2, 1, 1, 1, 1), 0.0, 5.6556499255e-3);
            case OSBORNE_2 ->
                new TestProblem(
                        FixedResiduals::osborne2,
                        repeat(n, 1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5),
                        4.013773629355e-2);
            case WATSON ->
                new TestProblem(
                        ScalableResiduals::watson,
                        repeat(n, 0),
                        known(n, Map.of(6, 2.28767005355e-3, 9, 1.39976014e-6, 12, 4.72238e-10)));
            case PENALTY_1 ->
                new TestProblem(
                        ScalableResiduals::penalty1,
                        each(n, j -> j),
                        known(n, Map.of(4, 2.2499775e-5, 10, 7.08765147e-5)));
            case PENALTY_2 ->
                new TestProblem(
                        ScalableResiduals::penalty2,
                        repeat(n, 0.5),
                        known(n, Map.of(4, 9.376293e-6, 10, 2.93660537e-4)));
            case VARIABLY_DIMENSIONED ->
                new TestProblem(ScalableResiduals::variablyDimensioned, each(n, j -> 1 - (double) j / n), 0.0);
            case TRIGONOMETRIC -> new TestProblem(ScalableResiduals::trigonometric, repeat(n, 1.0 / n), 0.0);
            case BROWN_ALMOST_LINEAR -> new TestProblem(ScalableResiduals::brownAlmostLinear, repeat(n, 0.5), 0.0);
            case DISCRETE_BOUNDARY_VALUE -> new TestProblem(ScalableResiduals::boundaryValue, sagging(n), 0.0);
            case DISCRETE_INTEGRAL_EQUATION -> new TestProblem(ScalableResiduals::integralEquation, sagging(n), 0.0);
            case BROYDEN_TRIDIAGONAL -> new TestProblem(ScalableResiduals::broydenTridiagonal, repeat(n, -1), 0.0);
            case BROYDEN_BANDED -> new TestProblem(ScalableResiduals::broydenBanded, repeat(n, -1), 0.0);
            case LINEAR_FULL_RANK -> new TestProblem(ScalableResiduals::linearFullRank, repeat(n, 1), residuals - n);
            case LINEAR_RANK_1 ->
                new TestProblem(
                        ScalableResiduals::linearRank1,
                        repeat(n, 1),
                        residuals * (residuals - 1) / (4 * residuals + 2));
            case LINEAR_RANK_1_ZEROS ->
                new TestProblem(
                        ScalableResiduals::linearRank1Zeros,
                        repeat(n, 1),
                        (residuals * (residuals + 3) - 6) / (4 * residuals - 6));
            case CHEBYQUAD ->
                new TestProblem(
                        ScalableResiduals::chebyquad,
                        each(n, j -> j / (n + 1.0)),
                        n < 8 ? new Double[] {0.0} : known(n, Map.of(8, 3.51687372568e-3, 9, 0.0, 10, 6.5039548e-3)));
        };
    }

    private static Double[] known(int dimension, Map<Integer, Double> minima) {
        return Stream.ofNullable(minima.get(dimension)).toArray(Double[]::new);
    }

    static double[] repeat(int dimension, double... pattern) {
        return each(dimension, j -> pattern[(j - 1) % pattern.length]);
    }

    private static double[] sagging(int dimension) {
        return each(dimension, j -> j / (dimension + 1.0) * (j / (dimension + 1.0) - 1));
    }

    /** Entries numbered from 1, as in the paper. */
    static double[] each(int dimension, IntToDoubleFunction entry) {
        return IntStream.rangeClosed(1, dimension).mapToDouble(entry).toArray();
    }
}
