package dev.cpf.api.descent;

/** Thrown by a {@link Walk} whose objective broke its contract. A descent ends on it, at its last sound point. */
public final class ObjectiveFaultException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final DescentStatus status;

    ObjectiveFaultException(DescentStatus status, String explanation) {
        super(explanation);
        this.status = status;
    }

    public StopReason reason() {
        return StopReason.of(status, status.label(), String.valueOf(getMessage()));
    }
}
