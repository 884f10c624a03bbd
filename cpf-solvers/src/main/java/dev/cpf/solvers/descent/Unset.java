package dev.cpf.solvers.descent;

import dev.cpf.api.descent.FirstStep;
import dev.cpf.api.descent.Preconditioner;
import dev.cpf.api.descent.Ray;

/** What the parts {@code auto} and {@code none} resolve to. A descent is built without them. */
enum Unset implements FirstStep, Preconditioner {
    PART;

    @Override
    public double choose(Ray ray, Start start) {
        return 1;
    }

    @Override
    public void apply(double[] point, double[] vector, double[] out) {
        System.arraycopy(vector, 0, out, 0, out.length);
    }
}
