/** Descent on |A - B B'| over nonnegative B, for exact and approximate factors alike. Nothing here is a promise. */
@NullMarked
package dev.cpf.core.internal.fit;

import org.jspecify.annotations.NullMarked;
