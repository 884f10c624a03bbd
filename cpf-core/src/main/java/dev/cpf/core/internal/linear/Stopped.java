package dev.cpf.core.internal.linear;

/** Thrown through a long computation when its stop signal is raised. Whoever supplied the signal catches it. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stopped() {
        super("stopped", null, false, false);
    }
}
