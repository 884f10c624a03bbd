/** The contract of a minimizer of smooth functions. */
@NullMarked
package dev.cpf.api.minimize;

import org.jspecify.annotations.NullMarked;
