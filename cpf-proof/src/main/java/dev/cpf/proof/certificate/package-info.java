/** Exact matrices, certificates about them, and the certificates' JSON form. */
@NullMarked
package dev.cpf.proof.certificate;

import org.jspecify.annotations.NullMarked;
