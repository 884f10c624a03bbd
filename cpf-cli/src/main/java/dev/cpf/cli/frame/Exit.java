package dev.cpf.cli.frame;

/** The exit codes. */
public enum Exit {
    DONE(0),
    /** No answer within the budget. */
    NO_ANSWER(1),
    /** Wrong usage, or input that cannot be used. */
    BAD_INPUT(2),
    /** A definite no. */
    REFUTED(3),
    /** A fault of ours. */
    FAULT(70);

    final int code;

    Exit(int code) {
        this.code = code;
    }
}
