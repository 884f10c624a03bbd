package dev.cpf.api.descent;

import dev.cpf.api.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any or all of several stopping rules. */
final class CombinedRule implements StoppingRule {
    private final boolean needsAll;
    private final StoppingRule[] rules;

    CombinedRule(boolean needsAll, StoppingRule[] rules) {
        if (rules.length == 0) {
            throw new InvalidInputException("a combination of stopping rules needs at least one rule");
        }
        this.needsAll = needsAll;
        this.rules = rules;
    }

    @Override
    public boolean fires(DescentState state) {
        return newRun().fires(state);
    }

    @Override
    public StopReason reason(DescentState state) {
        StoppingRule run = newRun();
        run.fires(state);
        return run.reason(state);
    }

    @Override
    public StoppingRule newRun() {
        return new Run();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CombinedRule that && needsAll == that.needsAll && Arrays.equals(rules, that.rules);
    }

    @Override
    public int hashCode() {
        return 2 * Arrays.hashCode(rules) + (needsAll ? 1 : 0);
    }

    /** Asks every rule exactly once for each state, since a rule may count its calls. */
    private final class Run implements StoppingRule {
        private final StoppingRule[] runs = new StoppingRule[rules.length];
        private final boolean[] fired = new boolean[rules.length];

        Run() {
            Arrays.setAll(runs, i -> rules[i].newRun());
        }

        @Override
        public boolean fires(DescentState state) {
            int count = 0;
            for (int i = 0; i < runs.length; i++) {
                fired[i] = runs[i].fires(state);
                count += fired[i] ? 1 : 0;
            }
            return needsAll ? count == runs.length : count > 0;
        }

        @Override
        public StopReason reason(DescentState state) {
            List<StopReason> reasons = new ArrayList<>();
            for (int i = 0; i < runs.length; i++) {
                if (fired[i]) {
                    StopReason reason = runs[i].reason(state);
                    if (!needsAll && reason.isConvergence()) {
                        return reason;
                    }
                    reasons.add(reason);
                }
            }
            return needsAll ? StopReason.together(reasons) : reasons.get(0);
        }
    }
}
