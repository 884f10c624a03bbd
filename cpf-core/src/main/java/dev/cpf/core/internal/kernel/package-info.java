/** The inner loops. Nothing in an internal package is a promise. */
@NullMarked
package dev.cpf.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
