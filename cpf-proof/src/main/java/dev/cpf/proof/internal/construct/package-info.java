/** Constructions of exact factors, which prove that a matrix is completely positive. */
@NullMarked
package dev.cpf.proof.internal.construct;

import org.jspecify.annotations.NullMarked;
