/** Listeners that record runs: Micrometer metrics and a trace of iterations. */
@NullMarked
package dev.cpf.solvers.observe;

import org.jspecify.annotations.NullMarked;
