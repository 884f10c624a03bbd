package dev.cpf.proof.certificate;

import java.util.Collections;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/**
 * A claim, in exact numbers, that a matrix A is or is not completely positive. Any numbers can be put in one: only the
 * checker says whether they prove the claim.
 */
public sealed interface Certificate {
    /** The {@code kind} of the JSON form. */
    String kind();

    /** True if the claim is that A is completely positive, false if it is that A is not. */
    boolean claimsCompletelyPositive();

    /**
     * A is CP, because B and w are nonnegative, and R = A - B diag(w) B' is nonnegative and diagonally dominant after
     * the positive scaling d.
     *
     * @param factor the rows of B
     * @param weights w, one for each column
     * @param scaling d, one for each row
     */
    record Factor(List<List<BigFraction>> factor, List<BigFraction> weights, List<BigFraction> scaling)
            implements Certificate {
        public Factor {
            factor = factor.stream().map(List::copyOf).toList();
            weights = List.copyOf(weights);
            scaling = List.copyOf(scaling);
        }

        /** The certificate whose weights and scaling are all ones. */
        public static Factor of(List<List<BigFraction>> factor) {
            return new Factor(
                    factor,
                    Collections.nCopies(factor.isEmpty() ? 0 : factor.get(0).size(), BigFraction.ONE),
                    Collections.nCopies(factor.size(), BigFraction.ONE));
        }

        @Override
        public String kind() {
            return "factor";
        }

        @Override
        public boolean claimsCompletelyPositive() {
            return true;
        }
    }

    /** A is CP, because each connected block is nonnegative, semidefinite, and of order at most 4 or rank at most 2. */
    record SmallOrder() implements Certificate {
        @Override
        public String kind() {
            return "small-order";
        }

        @Override
        public boolean claimsCompletelyPositive() {
            return true;
        }
    }

    /** A is not CP, because v' A v is negative for this vector v. */
    record Vector(List<BigFraction> vector) implements Certificate {
        public Vector {
            vector = List.copyOf(vector);
        }

        @Override
        public String kind() {
            return "vector";
        }

        @Override
        public boolean claimsCompletelyPositive() {
            return false;
        }
    }

    /**
     * A is not CP, because a copositive Z has a negative inner product with a principal submatrix.
     *
     * @param indices the rows and columns of that submatrix, from 0
     * @param witness the rows of Z
     */
    record Copositive(List<Integer> indices, List<List<BigFraction>> witness) implements Certificate {
        public Copositive {
            indices = List.copyOf(indices);
            witness = witness.stream().map(List::copyOf).toList();
        }

        @Override
        public String kind() {
            return "copositive";
        }

        @Override
        public boolean claimsCompletelyPositive() {
            return false;
        }
    }
}
