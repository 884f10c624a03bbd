package dev.cpf.proof.certificate;

import dev.cpf.api.InvalidInputException;

/** A matrix or certificate too large to be checked. This says nothing about whether the certificate is valid. */
public final class LimitExceededException extends InvalidInputException {
    private static final long serialVersionUID = 1;

    public LimitExceededException(String message) {
        super(message);
    }
}
