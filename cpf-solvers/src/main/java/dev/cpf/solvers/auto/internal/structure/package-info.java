/** What the rank and the zero pattern settle without a search: closed forms and bounds on the cp-rank. */
@NullMarked
package dev.cpf.solvers.auto.internal.structure;

import org.jspecify.annotations.NullMarked;
