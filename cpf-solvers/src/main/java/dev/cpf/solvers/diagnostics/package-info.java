/** Checks that explain why a descent stopped: a wrong gradient, a local minimum or a saddle. */
@NullMarked
package dev.cpf.solvers.diagnostics;

import org.jspecify.annotations.NullMarked;
