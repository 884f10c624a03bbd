/** Single runs of a study, as they are done on a thread or on an executor. */
@NullMarked
package dev.cpf.lab.internal.trial;

import org.jspecify.annotations.NullMarked;
