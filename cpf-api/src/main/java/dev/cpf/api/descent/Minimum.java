package dev.cpf.api.descent;

/** Where a descent ended. Whether that is a minimum is for {@link #status} to say. */
public interface Minimum extends DescentSummary {
    /** The last point, in an array that belongs to the caller. */
    double[] point();

    /** The Euclidean norm of the gradient there. */
    double gradientNorm();

    StopReason reason();

    default DescentStatus status() {
        return reason().status();
    }

    @Override
    default String outcome() {
        return status().label();
    }
}
