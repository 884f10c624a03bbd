package dev.cpf.lab.families;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.lab.families.Family.Generator;
import dev.cpf.lab.families.Family.Parameter;
import java.util.Arrays;
import java.util.List;

/** Everyday matrices that are inner products of nonnegative real quantities. */
final class Covariances {
    /** Keeps a banded factor's diagonal away from zero. */
    private static final double LEAST_DIAGONAL = 0.1;

    /** A storm's strength falls to 1/e at a squared distance of this, on the unit square. */
    private static final double STORM_SPREAD = 0.05;

    private static final double LOG_STRENGTH_DEVIATION = 0.5;
    private static final double BACKGROUND = 0.02;

    private Covariances() {}

    static List<Family> families() {
        return List.of(
                Family.random(
                        "sparse-features",
                        "inner products of sparse nonnegative rows",
                        Covariances::sparseFeatures,
                        new Parameter("order", "40", "rows; each also gets one random feature"),
                        new Parameter("features", "40", "columns of the factor"),
                        new Parameter("density", "0.2", "the chance that an entry is uniform on (0, 1] and not zero")),
                Family.random(
                        "kinship",
                        "the additive relationships of a random pedigree, shuffled; the cp-rank is the order",
                        Covariances::kinship,
                        new Parameter("order", "150", "individuals"),
                        new Parameter(
                                "founders", "15", "unrelated ones; parents are drawn from the latest twice as many")),
                new Family(
                        "moving-sum",
                        "the covariance of moving sums of white noise: max(0, window - |i - j|)",
                        false,
                        List.of(new Parameter("order", "100", "sums"), new Parameter("window", "6", "terms in each")),
                        Covariances::movingSum),
                Family.random(
                        "banded",
                        "B B' for a random triangular band B, shuffled; the cp-rank is the order",
                        Covariances::banded,
                        new Parameter("order", "60", "rows of A"),
                        new Parameter("width", "5", "diagonals of B")),
                Family.random(
                        "tail-dependence",
                        "the tail pairwise dependence matrix of storms over random sites",
                        Covariances::tailDependence,
                        new Parameter("order", "60", "sites"),
                        new Parameter("storms", "40", "extreme events, each a column of length 1")),
                Family.random(
                        "gaussian",
                        "the kernel exp(-|x - y|^2 / (2 length^2)) on random points of the unit cube",
                        Covariances::gaussian,
                        new Parameter("order", "50", "points"),
                        new Parameter("dimension", "2", "coordinates of each"),
                        new Parameter("length", "0.15", "the kernel's length scale")));
    }

    private static Generator sparseFeatures(Arguments given) {
        int rows = given.order();
        int features = given.columns("features", rows);
        double density = given.real("density", 0, 1);
        return seed -> {
            Draws draws = new Draws(seed);
            DenseMatrix b = DenseMatrix.zeros(rows, features);
            Arrays.setAll(b.data(), at -> draws.chance(density) ? draws.uniform() : 0);
            for (int row = 0; row < rows; row++) {
                b.data()[row * features + draws.below(features)] += draws.uniform();
            }
            return Instance.ofFactor(b);
        };
    }

    private static Generator kinship(Arguments given) {
        int order = given.order();
        int founders = given.integer("founders", Math.min(2, order), order);
        return seed -> {
            Draws draws = new Draws(seed);
            int[][] parents = new int[order][0];
            for (int child = founders; child < order; child++) {
                int living = Math.min(child, 2 * founders);
                int first = draws.below(living);
                int second = (first + 1 + draws.below(living - 1)) % living;
                parents[child] = new int[] {child - 1 - first, child - 1 - second};
            }
            return Instance.ofFactor(Rows.select(geneFlow(parents), draws.permutation(order)));
        };
    }

    /** A child's row is the mean of its parents', and its own Mendelian sampling, which inbred parents make smaller. */
    static DenseMatrix geneFlow(int[][] parents) {
        DenseMatrix flow = DenseMatrix.zeros(parents.length, parents.length);
        for (int child = 0; child < parents.length; child++) {
            double variance = 1;
            for (int parent : parents[child]) {
                for (int ancestor = 0; ancestor <= parent; ancestor++) {
                    double half = flow.get(parent, ancestor) / 2;
                    flow.set(child, ancestor, flow.get(child, ancestor) + half);
                    variance -= half * half;
                }
            }
            // Long inbreeding takes the variance to 0, and rounding may take it below.
            flow.set(child, child, Math.sqrt(Math.max(0, variance)));
        }
        return flow;
    }

    private static Generator movingSum(Arguments given) {
        int order = given.order();
        int window = given.integer("window", 1, order);
        return seed -> {
            DenseMatrix terms = DenseMatrix.zeros(order, order + window - 1);
            for (int sum = 0; sum < order; sum++) {
                int first = sum * terms.columns() + sum;
                Arrays.fill(terms.data(), first, first + window, 1);
            }
            return Instance.ofFactor(terms);
        };
    }

    private static Generator banded(Arguments given) {
        int order = given.order();
        int width = given.integer("width", 1, order);
        return seed -> {
            Draws draws = new Draws(seed);
            DenseMatrix band = Classics.square(
                    order, (i, j) -> j < i || j >= i + width ? 0 : draws.uniform() + (i == j ? LEAST_DIAGONAL : 0));
            return Instance.ofFactor(Rows.select(band, draws.permutation(order)));
        };
    }

    private static Generator tailDependence(Arguments given) {
        int order = given.order();
        int storms = given.columns("storms", order);
        return seed -> {
            Draws draws = new Draws(seed);
            double[][] sites = draws.points(order, 2);
            double[][] centres = draws.points(storms, 2);
            DenseMatrix strength = DenseMatrix.zeros(storms, order);
            Arrays.setAll(strength.data(), at -> {
                double distance = squaredDistance(centres[at / order], sites[at % order]) / STORM_SPREAD;
                return StrictMath.exp(LOG_STRENGTH_DEVIATION * draws.normal() - distance)
                        + BACKGROUND * draws.uniform();
            });
            return Instance.ofFactor(Rows.normalized(strength).transpose());
        };
    }

    /** Completely positive because a Gaussian is the convolution of two narrower ones. */
    private static Generator gaussian(Arguments given) {
        int order = given.order();
        int dimension = given.columns("dimension", order);
        double length = given.real("length", 1e-6, 1e6);
        return seed -> {
            double[][] points = new Draws(seed).points(order, dimension);
            return Instance.ofMatrix(Classics.square(
                    order, (i, j) -> StrictMath.exp(-squaredDistance(points[i], points[j]) / (2 * length * length))));
        };
    }

    private static double squaredDistance(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += (x[k] - y[k]) * (x[k] - y[k]);
        }
        return sum;
    }
}
