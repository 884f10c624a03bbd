/** The error measure and the thread scheduler that all solvers share. */
@NullMarked
package dev.cpf.core;

import org.jspecify.annotations.NullMarked;
