package dev.cpf.solvers.observe;

import dev.cpf.api.descent.DescentSummary;
import dev.cpf.api.descent.Progress;
import dev.cpf.api.run.RunListener;

/** Joins listeners. */
public final class Listeners {
    private Listeners() {}

    /** A listener that tells both. Joining with {@link RunListener#NONE} costs nothing. */
    public static RunListener both(RunListener first, RunListener second) {
        if (first.equals(RunListener.NONE)) {
            return second;
        }
        return second.equals(RunListener.NONE) ? first : new Pair(first, second);
    }

    private record Pair(RunListener first, RunListener second) implements RunListener {
        @Override
        public boolean wantsIterations() {
            return first.wantsIterations() || second.wantsIterations();
        }

        @Override
        public void iterated(int attempt, Progress progress) {
            if (first.wantsIterations()) {
                first.iterated(attempt, progress);
            }
            if (second.wantsIterations()) {
                second.iterated(attempt, progress);
            }
        }

        @Override
        public void descended(int attempt, DescentSummary summary) {
            first.descended(attempt, summary);
            second.descended(attempt, summary);
        }

        @Override
        public void restarted(int attempt) {
            first.restarted(attempt);
            second.restarted(attempt);
        }

        @Override
        public void improved(double relativeError, int columns) {
            first.improved(relativeError, columns);
            second.improved(relativeError, columns);
        }
    }
}
