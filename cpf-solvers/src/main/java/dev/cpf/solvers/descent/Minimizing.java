package dev.cpf.solvers.descent;

import dev.cpf.api.minimize.Minimizer;
import dev.cpf.core.descent.Descent;
import dev.cpf.solvers.config.Job;
import dev.cpf.solvers.directions.Directions;
import dev.cpf.solvers.searches.CubicWolfe;

/** The job of minimizing a smooth function. */
public final class Minimizing {
    /** Well above Powell's own 0.2, which resets too often in curved valleys. */
    static final double OVERLAP = 0.9;

    private Minimizing() {}

    /** Its solvers are {@code ncg}, the default, {@code mncg} and {@code lbfgs}. */
    public static Job<Minimizer> job() {
        return Job.of(Minimizer.class, "ncg").withKernel();
    }

    /** Starts from the parts of {@code ncg}, for code that builds its minimizer without a configuration. */
    public static Descent.Builder ncg() {
        return Descent.builder()
                .direction(Directions.memorylessBfgs(OVERLAP, true))
                .lineSearch(new CubicWolfe());
    }

    /** Starts from the parts of {@code lbfgs}. {@link Descent#lbfgs} is the plain method, with cheaper iterations. */
    public static Descent.Builder lbfgs() {
        return ncg().direction(Directions.conjugateLbfgs(true));
    }
}
