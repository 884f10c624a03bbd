/**
 * Exact factors by fitting {@code B >= 0} to A, on sparse columns whose number changes as the search goes.
 *
 * <p>Everything here works on A scaled to a unit diagonal. A <em>clique</em> is a set of rows with no zero of A between
 * them, and every column of an exact factor lies on one. The <em>prices</em> are the matrix P for which a short new column
 * x lowers the misfit by a multiple of x' P x.
 */
@NullMarked
package dev.cpf.core.internal.direct;

import org.jspecify.annotations.NullMarked;
