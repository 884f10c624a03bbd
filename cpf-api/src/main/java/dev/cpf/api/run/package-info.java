/** What every long computation shares: its seed, limits, listener and scheduling. */
@NullMarked
package dev.cpf.api.run;

import org.jspecify.annotations.NullMarked;
