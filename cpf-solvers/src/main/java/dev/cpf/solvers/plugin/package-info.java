/** Plug-ins: Guice modules that add named parts. */
@NullMarked
package dev.cpf.solvers.plugin;

import org.jspecify.annotations.NullMarked;
