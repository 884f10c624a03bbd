/** What the readers and writers of all formats share. Not part of the public API. */
@NullMarked
package dev.cpf.io.internal.common;

import org.jspecify.annotations.NullMarked;
