/** Arithmetic and numerical routines that both searches use. The checker uses none of it. */
@NullMarked
package dev.cpf.proof.internal.common;

import org.jspecify.annotations.NullMarked;
