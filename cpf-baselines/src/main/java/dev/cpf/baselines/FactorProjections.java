package dev.cpf.baselines;

import dev.cpf.api.DenseMatrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Orthonormal;
import org.jspecify.annotations.Nullable;

/**
 * AP-H: Huang, Sidiropoulos and Swami, "Non-negative matrix factorization revisited" (2014), with the stopping rule of Zhang and
 * Li's section 6. The value is |(W Q)-| over |W|, which never rises.
 */
final class FactorProjections implements Rival.Iteration {
    private final Root root;
    private final DenseMatrix gram;
    private final double leastDecrease;
    private final double accuracy;
    private final LinearAlgebra algebra;
    private final DenseMatrix negatives;
    private DenseMatrix rotation;
    private double value;
    private double previous = Double.POSITIVE_INFINITY;

    private FactorProjections(Root root, DenseMatrix gram, double leastDecrease, double accuracy, Rival.Launch launch) {
        this.root = root;
        this.gram = gram;
        this.leastDecrease = leastDecrease;
        this.accuracy = accuracy;
        algebra = launch.algebra();
        rotation = launch.rotation();
        negatives = DenseMatrix.zeros(root.matrix().rows(), launch.columns());
        value = root.negativePart(rotation, negatives, algebra) / root.norm();
    }

    static Rival.Prepared prepare(Root root, double leastDecrease, double accuracy, LinearAlgebra algebra) {
        DenseMatrix gram = algebra.multiplyTransposed(root.matrix(), root.matrix());
        return launch -> new FactorProjections(root, gram, leastDecrease, accuracy, launch);
    }

    @Override
    public void step() {
        // W' (W Q)+, split so that the long sums hold only the small part.
        DenseMatrix moments = algebra.multiply(gram, rotation);
        algebra.kernels()
                .addScaled(
                        -1, algebra.multiplyTransposed(root.matrix(), negatives).data(), moments.data());
        rotation = Orthonormal.nearest(moments, algebra);
        previous = value;
        value = root.negativePart(rotation, negatives, algebra) / root.norm();
    }

    @Override
    public @Nullable String ending() {
        if (previous - value > leastDecrease * value) {
            return null;
        }
        if (value > Math.sqrt(accuracy)) {
            return "local-minimum";
        }
        return value < accuracy ? "stalled" : null;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double errorEstimate() {
        return value;
    }

    @Override
    public DenseMatrix factor() {
        return root.factor(rotation, algebra);
    }
}
