/** The checker: exact arithmetic only, and no code in common with the search for proofs. */
@NullMarked
package dev.cpf.proof.check;

import org.jspecify.annotations.NullMarked;
