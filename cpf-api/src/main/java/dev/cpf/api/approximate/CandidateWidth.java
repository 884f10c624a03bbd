package dev.cpf.api.approximate;

/**
 * One width that was tried for an approximation.
 *
 * @param columns the width
 * @param relativeError the error of its best factor, over all known entries
 * @param heldOutError the relative error on pairs that were left out of the fit; NaN if they are all zero, or there are none
 * @param stability how alike the factors from different starts are: the mean cosine of their matched columns, from 0 to 1
 */
public record CandidateWidth(int columns, double relativeError, double heldOutError, double stability) {}
