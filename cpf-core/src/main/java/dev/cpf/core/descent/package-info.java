/** A line-search minimizer made of parts, with the parts of Zhang and Li's method and of L-BFGS. */
@NullMarked
package dev.cpf.core.descent;

import org.jspecify.annotations.NullMarked;
