/** Factorization problems, their solvers and their results. */
@NullMarked
package dev.cpf.api.factor;

import org.jspecify.annotations.NullMarked;
