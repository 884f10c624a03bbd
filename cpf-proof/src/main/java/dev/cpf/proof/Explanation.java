package dev.cpf.proof;

import dev.cpf.proof.certificate.Certificate;
import java.util.List;
import java.util.stream.Collectors;

/** Says in a sentence what a valid certificate shows. Rows count from 1. */
final class Explanation {
    private Explanation() {}

    static String of(Certificate certificate) {
        return meaning(certificate)
                + (certificate.claimsCompletelyPositive()
                        ? ""
                        : " `cpf nearest` finds the nearest completely positive matrix.");
    }

    private static String meaning(Certificate certificate) {
        if (certificate instanceof Certificate.Factor factor) {
            int columns = factor.weights().size();
            return columns == 0
                    ? "The matrix is nonnegative, and diagonally dominant after a positive scaling."
                    : "A rational nonnegative factor with " + columns + (columns == 1 ? " column" : " columns")
                            + " leaves a remainder that is zero, or nonnegative and diagonally dominant.";
        }
        if (certificate instanceof Certificate.Copositive copositive) {
            List<Integer> rows =
                    copositive.indices().stream().map(index -> index + 1).toList();
            boolean singleEntry =
                    rows.size() == 2 && copositive.witness().get(0).get(0).signum() == 0;
            return singleEntry
                    ? "The entry in row " + rows.get(0) + ", column " + rows.get(1) + " is negative."
                    : "A copositive matrix has a negative inner product with the submatrix on rows "
                            + rows.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".";
        }
        return certificate instanceof Certificate.Vector
                ? "The matrix is not semidefinite: an integer vector v has v' A v < 0."
                : "Each connected block is nonnegative, semidefinite, and of order at most 4 or rank at most 2.";
    }
}
