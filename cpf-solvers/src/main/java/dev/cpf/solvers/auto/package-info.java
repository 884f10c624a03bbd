/** The default solver: stages around the exterior point method, chosen by the mathematics of the input. */
@NullMarked
package dev.cpf.solvers.auto;

import org.jspecify.annotations.NullMarked;
