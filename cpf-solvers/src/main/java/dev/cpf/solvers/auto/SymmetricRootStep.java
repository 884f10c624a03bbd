package dev.cpf.solvers.auto;

import dev.cpf.core.internal.linear.Stopped;
import dev.cpf.core.internal.pipeline.Instance;

/** Takes the symmetric square root of A if it is nonnegative, and otherwise descends from it. */
final class SymmetricRootStep implements Step {
    /** Where A has zeros the root is seldom nonnegative, so it is only looked at while that takes a moment. */
    private static final int MAX_ORDER_WITH_ZEROS = 32;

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
            return searchFromRoot(visit);
        } catch (Stopped e) {
            return false;
        }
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
