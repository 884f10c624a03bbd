package dev.cpf.api.descent;

/** Decides when a descent ends. It is immutable, and is asked before the first iteration and after each. */
@FunctionalInterface
public interface StoppingRule {
    boolean fires(DescentState state);

    /** Why the rule fired. It is asked once, just after {@link #fires} was true of the same state. */
    default StopReason reason(DescentState state) {
        return StopReason.of(DescentStatus.STOPPED, "custom", "the caller's stopping rule fired");
    }

    /** The rule for one descent. One that remembers earlier iterations returns a new object here. */
    default StoppingRule newRun() {
        return this;
    }

    /** Fires when one of the rules does. If several do at once, the first that means convergence is the reason. */
    static StoppingRule any(StoppingRule... rules) {
        return new CombinedRule(false, rules.clone());
    }

    /** Fires when all the rules do at once. That means convergence if one of them does. */
    static StoppingRule all(StoppingRule... rules) {
        return new CombinedRule(true, rules.clone());
    }
}
