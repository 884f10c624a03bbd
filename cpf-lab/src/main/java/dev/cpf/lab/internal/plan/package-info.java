/** A study file, read and expanded into numbered runs. */
@NullMarked
package dev.cpf.lab.internal.plan;

import org.jspecify.annotations.NullMarked;
