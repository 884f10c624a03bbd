/** The exterior point objective on the kernels. */
@NullMarked
package dev.cpf.core.internal.exterior;

import org.jspecify.annotations.NullMarked;
