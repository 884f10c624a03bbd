package dev.cpf.solvers.auto;

import dev.cpf.api.DenseMatrix;
import dev.cpf.api.Matrix;
import dev.cpf.core.internal.linear.LinearAlgebra;
import dev.cpf.core.internal.linear.Rows;
import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.core.internal.root.NearSymmetricRoot;

/** Takes the symmetric square root of A if it is nonnegative, and otherwise descends from it. */
final class SymmetricRootStep implements Step {
    /** Where A has zeros the root is seldom nonnegative, so it is only looked at while that takes a moment. */
    private static final int MAX_ORDER_WITH_ZEROS = 300;

    /** From this order the cheaper root that is nearly symmetric is tried first. Below it, either takes milliseconds. */
    private static final int MIN_NEAR_ORDER = 64;

    @Override
    public String label() {
        return Stage.SYMMETRIC_ROOT.label();
    }

    @Override
    public int visits(Facts facts, int round) {
        Instance instance = facts.instance();
        int columns = instance.columns().count().orElse(facts.bound());
        boolean fits = instance.order() == instance.rank()
                || (instance.order() <= columns && instance.order() <= Facts.MAX_DENSE_ORDER);
        boolean isLikely = !instance.hasZeros() || instance.order() <= MAX_ORDER_WITH_ZEROS;
        return round == 0 && fits && instance.order() >= facts.bound() && isLikely ? 1 : 0;
    }

    @Override
    public boolean run(Visit visit) {
        try {
            return offerNearRoot(visit) || searchFromRoot(visit);
        } catch (Stopped e) {
            return false;
        }
    }

    private boolean offerNearRoot(Visit visit) {
        Instance instance = visit.instance;
        Matrix a = instance.matrix();
        int order = instance.order();
        if (a == null || order < MIN_NEAR_ORDER || instance.rank() < order || instance.hasZeros()) {
            return false;
        }
        LinearAlgebra algebra = visit.attempt.algebraFor(3 * Math.pow(order, 3)).until(visit.attempt);
        DenseMatrix root = NearSymmetricRoot.of(a, algebra);
        if (root == null || !Levelling.level(root, DenseMatrix.zeros(0, order), algebra.kernels())) {
            return false;
        }
        for (int i = 0; i < order; i++) {
            Rows.scale(root, i, Math.sqrt(a.get(i, i)));
        }
        return visit.offer(Rows.clip(root), label());
    }

    private boolean searchFromRoot(Visit visit) {
        SymmetricRoot root = SymmetricRoot.of(visit.instance.root(), visit.attempt);
        if (root.isNonnegative() && visit.offer(visit.factorOf(root.rotation()), label())) {
            return true;
        }
        if (visit.instance.hasZeros()) {
            return false;
        }
        Rotation end = new RotationSearch(visit).fromRoot(root.rotation());
        if (visit.attempt.stopped() && !end.isSolved()) {
            return visit.offer(visit.factorOf(root.rotation()), label());
        }
        return end.isSolved() && visit.offer(visit.factorOf(end.x()), label());
    }
}
