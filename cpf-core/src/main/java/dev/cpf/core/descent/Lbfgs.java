package dev.cpf.core.descent;

import dev.cpf.api.descent.DirectionRule;
import dev.cpf.api.descent.Turn;
import dev.cpf.core.internal.descent.Require;

/** Limited-memory BFGS (Nocedal, 1980), by the two-loop recursion. It keeps two vectors for each remembered step. */
public final class Lbfgs implements DirectionRule {
    /** A step and a gradient change whose squared cosine is below this show only rounding, not curvature. */
    private static final double LEAST_SQUARED_COSINE = 1e-28;

    private final int memory;

    /** Remembers 8 steps. */
    public Lbfgs() {
        this(8);
    }

    public Lbfgs(int memory) {
        Require.atLeast("the memory", memory, 1);
        this.memory = memory;
    }

    @Override
    public boolean isScaled() {
        return true;
    }

    @Override
    public Run newRun(int dimension) {
        return new History(memory, dimension);
    }

    /** A ring of the latest steps and gradient changes. */
    private static final class History implements Run {
        private final double[][] moves;
        private final double[][] changes;
        private final double[] inverseCurvatures;
        private final double[] weights;
        private int newest;
        private int count;
        private double scale;

        History(int memory, int dimension) {
            moves = new double[memory][dimension];
            changes = new double[memory][dimension];
            inverseCurvatures = new double[memory];
            weights = new double[memory];
        }

        @Override
        public void reset() {
            count = 0;
        }

        @Override
        public void next(Turn turn) {
            remember(turn);
            if (count == 0) {
                turn.reset();
                return;
            }
            double[] direction = turn.direction();
            turn.combine(-1, turn.gradient(), 0, turn.gradient(), direction);
            for (int age = 0; age < count; age++) {
                int slot = slot(age);
                weights[slot] = inverseCurvatures[slot] * turn.dot(moves[slot], direction);
                turn.addScaled(-weights[slot], changes[slot], direction);
            }
            turn.precondition(direction);
            turn.combine(scale, direction, 0, direction, direction);
            for (int age = count - 1; age >= 0; age--) {
                int slot = slot(age);
                double excess = inverseCurvatures[slot] * turn.dot(changes[slot], direction);
                turn.addScaled(weights[slot] - excess, moves[slot], direction);
            }
        }

        private int slot(int age) {
            return age <= newest ? newest - age : newest - age + moves.length;
        }

        private void remember(Turn turn) {
            double along = turn.changeDotDirection();
            double ratio = along / turn.changeSquared();
            if (!(along > 0 && ratio * (along / turn.directionSquared()) > LEAST_SQUARED_COSINE)) {
                return;
            }
            newest = newest + 1 == moves.length ? 0 : newest + 1;
            count = Math.min(count + 1, moves.length);
            turn.combine(turn.step(), turn.direction(), 0, turn.direction(), moves[newest]);
            System.arraycopy(turn.gradientChange(), 0, changes[newest], 0, changes[newest].length);
            inverseCurvatures[newest] = 1 / (turn.step() * along);
            scale = turn.step() * ratio;
        }
    }
}
