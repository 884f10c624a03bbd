/** Dense linear algebra on the kernels and threads. */
@NullMarked
package dev.cpf.core.internal.linear;

import org.jspecify.annotations.NullMarked;
