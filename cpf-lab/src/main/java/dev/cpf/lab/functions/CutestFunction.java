package dev.cpf.lab.functions;

import static dev.cpf.lab.functions.TestFunction.each;
import static dev.cpf.lab.functions.TestFunction.repeat;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.descent.Objective;
import java.util.Arrays;
import java.util.Locale;

/** Scalable functions of the CUTEst collection, with its names, starts and scaling. An evaluation is linear in n. */
public enum CutestFunction {
    ARWHEAD,
    BDQRTIC,
    COSINE,
    CRAGGLVY,
    CURLY10,
    CURLY20,
    CURLY30,
    DIXMAANA,
    DIXMAANB,
    DIXMAANC,
    DIXMAAND,
    DIXMAANE,
    DIXMAANF,
    DIXMAANG,
    DIXMAANH,
    DIXMAANI,
    DIXMAANJ,
    DIXMAANK,
    DIXMAANL,
    DIXMAANM,
    DIXMAANN,
    DIXMAANO,
    DIXMAANP,
    DIXON3DQ,
    DQRTIC,
    EDENSCH,
    EG2,
    ENGVAL1,
    EXTROSNB,
    FLETCBV2,
    FLETCHCR,
    FREUROTH,
    GENHUMPS,
    GENROSE,
    INDEFM,
    LIARWHD,
    NONCVXU2,
    NONCVXUN,
    NONDIA,
    NONDQUAR,
    PENALTY1,
    POWELLSG,
    POWER,
    QING,
    QUARTC,
    SCHMVETT,
    SINQUAD,
    SINQUAD2,
    SPARSINE,
    SPARSQUR,
    TOINTGSS,
    TQUARTIC,
    TRIDIA,
    VARDIM,
    WOODS;

    private static final int LARGEST = 1_000_000_000;

    /** The name on the command line, such as {@code arwhead}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int defaultDimension() {
        return 1000;
    }

    public TestProblem problem() {
        return problem(defaultDimension());
    }

    /** The problem with this many variables. CUTEst has the {@code dixmaan} family only at multiples of 3. */
    public TestProblem problem(int dimension) {
        int multiple = this == WOODS || this == POWELLSG ? 4 : this == CRAGGLVY ? 2 : 1;
        int least = this == BDQRTIC ? 5 : multiple > 1 ? 4 : 3;
        if (dimension < least || dimension > LARGEST || dimension % multiple != 0) {
            throw new InvalidInputException("the dimension of " + label() + " must be "
                    + (multiple > 1 ? "a multiple of " + multiple + " " : "") + "from " + least + " to " + LARGEST
                    + ", not " + dimension);
        }
        return create(dimension);
    }

    private TestProblem create(int n) {
        return switch (this) {
            case ARWHEAD -> of(CutestPolynomials::arwhead, repeat(n, 1), 0.0);
            case BDQRTIC -> of(CutestPolynomials::bdqrtic, repeat(n, 1));
            case COSINE -> of(CutestTranscendentals::cosine, repeat(n, 1), 1.0 - n);
            case CRAGGLVY -> of(CutestTranscendentals::cragglvy, each(n, j -> j == 1 ? 1 : 2));
            case CURLY10 -> curly(n, 10);
            case CURLY20 -> curly(n, 20);
            case CURLY30 -> curly(n, 30);
            case DIXMAANA -> dixmaan(n, 0, 0.125, 0, 0);
            case DIXMAANB -> dixmaan(n, 0.0625, 0.0625, 0, 0);
            case DIXMAANC -> dixmaan(n, 0.125, 0.125, 0, 0);
            case DIXMAAND -> dixmaan(n, 0.26, 0.26, 0, 0);
            case DIXMAANE -> dixmaan(n, 0, 0.125, 1, 0);
            case DIXMAANF -> dixmaan(n, 0.0625, 0.0625, 1, 0);
            case DIXMAANG -> dixmaan(n, 0.125, 0.125, 1, 0);
            case DIXMAANH -> dixmaan(n, 0.26, 0.26, 1, 0);
            case DIXMAANI -> dixmaan(n, 0, 0.125, 2, 0);
            case DIXMAANJ -> dixmaan(n, 0.0625, 0.0625, 2, 0);
            case DIXMAANK -> dixmaan(n, 0.125, 0.125, 2, 0);
            case DIXMAANL -> dixmaan(n, 0.26, 0.26, 2, 0);
            case DIXMAANM -> dixmaan(n, 0, 0.125, 2, 1);
            case DIXMAANN -> dixmaan(n, 0.0625, 0.0625, 2, 1);
            case DIXMAANO -> dixmaan(n, 0.125, 0.125, 2, 1);
            case DIXMAANP -> dixmaan(n, 0.26, 0.26, 2, 1);
            case DIXON3DQ -> of(CutestPolynomials::dixon3dq, repeat(n, -1), 0.0);
            case DQRTIC, QUARTC -> of(CutestPolynomials::dqrtic, repeat(n, 2), 0.0);
            case EDENSCH -> of(CutestPolynomials::edensch, repeat(n, 8));
            case EG2 -> of(CutestTranscendentals::eg2, repeat(n, 0));
            case ENGVAL1 -> of(CutestPolynomials::engval1, repeat(n, 2));
            case EXTROSNB -> of(CutestPolynomials::extrosnb, repeat(n, -1), 0.0);
            case FLETCBV2 -> of(CutestTranscendentals::fletcbv2, rising(n, 1));
            case FLETCHCR -> of(CutestPolynomials::fletchcr, repeat(n, 0), 0.0);
            case FREUROTH -> of(CutestPolynomials::freuroth, each(n, j -> j == 1 ? 0.5 : j == 2 ? -2 : 0));
            case GENHUMPS -> of(CutestTranscendentals::genhumps, each(n, j -> j == 1 ? -506 : -506.2), 0.0);
            case GENROSE -> of(CutestPolynomials::genrose, rising(n, 1), 1.0);
            case INDEFM -> of(CutestTranscendentals::indefm, rising(n, 1));
            case LIARWHD -> of(CutestPolynomials::liarwhd, repeat(n, 4), 0.0);
            case NONCVXU2 -> of((x, g) -> CutestTranscendentals.noncvx(x, g, 3, 2, 7, 3), each(n, j -> j));
            case NONCVXUN -> of((x, g) -> CutestTranscendentals.noncvx(x, g, 2, 1, 3, 1), each(n, j -> j));
            case NONDIA -> of(CutestPolynomials::nondia, repeat(n, -1), 0.0);
            case NONDQUAR -> of(CutestPolynomials::nondquar, repeat(n, 1, -1), 0.0);
            case PENALTY1 -> TestFunction.PENALTY_1.problem(n);
            case POWELLSG -> TestFunction.EXTENDED_POWELL.problem(n);
            case POWER -> of(CutestPolynomials::power, repeat(n, 1), 0.0);
            case QING -> of(CutestPolynomials::qing, repeat(n, 1), 0.0);
            case SCHMVETT -> of(CutestTranscendentals::schmvett, repeat(n, 0.5), 6.0 - 3.0 * n);
            case SINQUAD -> of((x, g) -> CutestTranscendentals.sinquad(x, g, false), repeat(n, 0.1));
            case SINQUAD2 -> of((x, g) -> CutestTranscendentals.sinquad(x, g, true), repeat(n, 0.1), 0.0);
            case SPARSINE -> of((x, g) -> CutestTranscendentals.sparse(x, g, true), repeat(n, 0.5), 0.0);
            case SPARSQUR -> of((x, g) -> CutestTranscendentals.sparse(x, g, false), repeat(n, 0.5), 0.0);
            case TOINTGSS -> of(CutestTranscendentals::tointgss, repeat(n, 3));
            case TQUARTIC -> of(CutestPolynomials::tquartic, repeat(n, 0.1), 0.0);
            case TRIDIA -> of(CutestPolynomials::tridia, repeat(n, 1), 0.0);
            case VARDIM -> TestFunction.VARIABLY_DIMENSIONED.problem(n);
            case WOODS -> of(CutestPolynomials::woods, repeat(n, -3, -1), 0.0);
        };
    }

    private static TestProblem curly(int n, int band) {
        return of((x, g) -> CutestPolynomials.curly(x, g, band), rising(n, 1e-4));
    }

    private static TestProblem dixmaan(int n, double beta, double gamma, int outer, int inner) {
        return of((x, g) -> CutestPolynomials.dixmaan(x, g, beta, gamma, outer, inner), repeat(n, 2), 1.0);
    }

    /** A problem from a formula that adds to the gradient. Its minimum is given only where a formula has it for any n. */
    private static TestProblem of(Objective adding, double[] start, Double... minima) {
        Objective objective = (x, g) -> {
            Arrays.fill(g, 0);
            return adding.evaluate(x, g);
        };
        return new TestProblem(objective, start, minima);
    }

    private static double[] rising(int dimension, double height) {
        return each(dimension, j -> height * (j / (dimension + 1.0)));
    }
}
