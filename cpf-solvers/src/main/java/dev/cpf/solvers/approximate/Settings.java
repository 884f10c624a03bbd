package dev.cpf.solvers.approximate;

import java.util.OptionalInt;

/** The parameters of {@link SymmetricNmf}. */
record Settings(
        ApproximationMethod method,
        OptionalInt starts,
        OptionalInt exchanges,
        int descentIterations,
        double leastGain,
        boolean sketches) {}
