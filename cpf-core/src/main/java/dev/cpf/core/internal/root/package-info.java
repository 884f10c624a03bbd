/** From a problem to a root W with A = W W' and full column rank. */
@NullMarked
package dev.cpf.core.internal.root;

import org.jspecify.annotations.NullMarked;
