/** The paper's solvers and their restart policies, as configurable parts. */
@NullMarked
package dev.cpf.solvers.paper;

import org.jspecify.annotations.NullMarked;
