/** Symmetric nonnegative approximation: its problems, solvers and results. */
@NullMarked
package dev.cpf.api.approximate;

import org.jspecify.annotations.NullMarked;
