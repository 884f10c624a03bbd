/** The descent loop. Nothing in an internal package is a promise. */
@NullMarked
package dev.cpf.core.internal.descent;

import org.jspecify.annotations.NullMarked;
