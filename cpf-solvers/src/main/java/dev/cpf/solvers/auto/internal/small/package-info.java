/** Searches that work on the entries of the factor, and pay off on small matrices near the boundary of the cone. */
@NullMarked
package dev.cpf.solvers.auto.internal.small;

import org.jspecify.annotations.NullMarked;
