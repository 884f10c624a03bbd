/** The standard test matrices of the field, by name. */
@NullMarked
package dev.cpf.lab.families;

import org.jspecify.annotations.NullMarked;
