/** Nonnegative least squares, from columns or from their Gram matrix. */
@NullMarked
package dev.cpf.core.internal.nnls;

import org.jspecify.annotations.NullMarked;
