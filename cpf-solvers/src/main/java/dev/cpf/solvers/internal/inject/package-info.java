/** What the modules of cpf and of plug-ins share to bind parts by name. */
@NullMarked
package dev.cpf.solvers.internal.inject;

import org.jspecify.annotations.NullMarked;
