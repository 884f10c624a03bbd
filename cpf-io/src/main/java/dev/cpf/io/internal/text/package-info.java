/** Text formats. Not part of the public API. */
@NullMarked
package dev.cpf.io.internal.text;

import org.jspecify.annotations.NullMarked;
