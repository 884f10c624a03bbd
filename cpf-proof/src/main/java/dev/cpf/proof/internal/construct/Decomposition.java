package dev.cpf.proof.internal.construct;

import dev.cpf.proof.certificate.Certificate;
import dev.cpf.proof.internal.common.Block;
import dev.cpf.proof.internal.common.Budget;
import dev.cpf.proof.internal.common.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/** A block's share of a {@code factor} certificate: weighted columns, and a scaling that makes the rest dominant. */
public final class Decomposition {
    private final Block block;
    private final List<BigFraction[]> columns;
    private final List<BigFraction> weights;
    private final BigFraction[] scaling;

    /** All in terms of the block's balanced form. */
    Decomposition(Block block, List<BigFraction[]> columns, List<BigFraction> weights, BigInteger[] scaling) {
        this.block = block;
        this.columns = columns;
        this.weights = weights;
        this.scaling = Rationals.fractions(scaling);
    }

    /** One that leaves no remainder. */
    static Decomposition exact(Block block, List<BigInteger[]> columns, List<BigFraction> weights) {
        BigInteger[] ones = new BigInteger[block.order()];
        Arrays.fill(ones, BigInteger.ONE);
        return new Decomposition(
                block, columns.stream().map(Rationals::fractions).toList(), weights, ones);
    }

    /** The certificate for a matrix, from a decomposition of each of its blocks. */
    public static Certificate.Factor join(int order, List<Decomposition> parts, Budget budget) {
        List<BigFraction> weights =
                parts.stream().flatMap(part -> part.weights.stream()).toList();
        List<List<BigFraction>> factor =
                new ArrayList<>(Collections.nCopies(order, Collections.nCopies(weights.size(), BigFraction.ZERO)));
        List<BigFraction> scaling = new ArrayList<>(Collections.nCopies(order, BigFraction.ONE));
        int firstColumn = 0;
        for (Decomposition part : parts) {
            for (int i = 0; i < part.block.order(); i++) {
                budget.checkStop();
                int index = part.block.index(i);
                List<BigFraction> row = new ArrayList<>(factor.get(index));
                for (int k = 0; k < part.columns.size(); k++) {
                    row.set(firstColumn + k, Rationals.shifted(part.columns.get(k)[i], part.block.shift(i)));
                }
                factor.set(index, row);
                scaling.set(index, Rationals.shifted(part.scaling[i], -part.block.shift(i)));
            }
            firstColumn += part.columns.size();
        }
        return new Certificate.Factor(factor, weights, scaling);
    }
}
