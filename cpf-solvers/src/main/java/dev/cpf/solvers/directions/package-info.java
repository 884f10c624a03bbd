/** Direction rules for nonlinear conjugate gradients, and resets that wrap any rule. */
@NullMarked
package dev.cpf.solvers.directions;

import org.jspecify.annotations.NullMarked;
