/** The search for proofs that a matrix is not completely positive. */
@NullMarked
package dev.cpf.proof.internal.against;

import org.jspecify.annotations.NullMarked;
