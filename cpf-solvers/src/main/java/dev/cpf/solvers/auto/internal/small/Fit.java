package dev.cpf.solvers.auto.internal.small;

import dev.cpf.api.DenseMatrix;

/**
 * What a search ended with.
 *
 * @param factor nonnegative, and its product is exactly zero wherever A is
 * @param error the larger of the relative error and the relative error with A scaled to a unit diagonal
 * @param steps the number of Newton steps and pricing rounds taken
 * @param outside whether the residual showed, in floating point, that no factor of any width meets the tolerance
 */
public record Fit(DenseMatrix factor, double error, long steps, boolean outside) {}
