/** The best nonnegative B of a given width for any symmetric matrix, and the clusters that it implies. */
@NullMarked
package dev.cpf.solvers.approximate;

import org.jspecify.annotations.NullMarked;
