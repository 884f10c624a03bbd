/** {@code cpf serve}: the commands, for programs. docs/serve.md has the protocol. */
@NullMarked
package dev.cpf.cli.serve;

import org.jspecify.annotations.NullMarked;
