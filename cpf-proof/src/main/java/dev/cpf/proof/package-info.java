/** Answers whether a matrix is completely positive, with a checked certificate either way. */
@NullMarked
package dev.cpf.proof;

import org.jspecify.annotations.NullMarked;
