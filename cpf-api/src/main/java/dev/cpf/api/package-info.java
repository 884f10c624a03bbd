/** Matrices, and the error for input that cannot be used. */
@NullMarked
package dev.cpf.api;

import org.jspecify.annotations.NullMarked;
