package dev.cpf.solvers.auto;

import dev.cpf.core.internal.pipeline.Instance;
import dev.cpf.proof.internal.against.Refuter;
import java.util.Optional;

/** Looks for an exactly checked proof that no completely positive matrix is within the tolerance. */
final class WitnessStep implements Step {
    @Override
    public String label() {
        return Stage.WITNESS.label();
    }

    @Override
    public int visits(Facts facts, int round) {
        boolean isInDoubt =
                facts.dense() != null && !facts.narrows() && facts.instance().samples() == 1;
        // Each visit has four times the effort of the last, so it is due only each time that the rounds have doubled.
        return isInDoubt && Integer.bitCount(round + 1) == 1 ? 1 : 0;
    }

    @Override
    public boolean run(Visit visit) {
        Instance instance = visit.instance;
        Optional<String> witness = Refuter.refute(
                instance.givenMatrix(),
                instance.refutingError(),
                visit.attempt.random().nextLong(),
                visit.number,
                visit.attempt.kernel(),
                visit.attempt);
        witness.ifPresent(visit.attempt::refute);
        return witness.isPresent();
    }
}
