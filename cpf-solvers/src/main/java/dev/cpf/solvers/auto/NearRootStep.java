package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.root.NearSymmetricRoot;
import java.util.Objects;

/** Takes the {@link NearSymmetricRoot} of a definite matrix without zeros, if levelling makes it nonnegative. */
final class NearRootStep implements Step {
    /** Below this order the symmetric root itself takes milliseconds. */
    private static final int MIN_ORDER = 64;

    @Override
    public String label() {
        return Stage.SYMMETRIC_ROOT.label();
    }

    @Override
    public int visits(Facts facts, int round) {
        Instance instance = facts.instance();
        boolean isDefinite = instance.matrix() != null && instance.rank() == instance.order();
        return round == 0 && isDefinite && instance.order() >= MIN_ORDER && !instance.hasZeros() ? 1 : 0;
    }

    @Override
    public boolean run(Visit visit) {
        Matrix a = Objects.requireNonNull(visit.instance.matrix());
        LinearAlgebra algebra =
                visit.attempt.algebraFor(3 * Math.pow(a.rows(), 3)).until(visit.attempt);
        DenseMatrix root;
        try {
            root = NearSymmetricRoot.of(a, algebra);
        } catch (Stopped e) {
            return false;
        }
        if (root == null || !Levelling.level(root, DenseMatrix.zeros(0, a.rows()), algebra.kernels())) {
            return false;
        }
        for (int i = 0; i < a.rows(); i++) {
            Rows.scale(root, i, Math.sqrt(a.get(i, i)));
        }
        return visit.offer(Rows.clip(root), label());
    }
}
