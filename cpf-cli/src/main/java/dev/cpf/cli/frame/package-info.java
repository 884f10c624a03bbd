/** What all commands share: parsing, output, exit codes, progress and interruption. */
@NullMarked
package dev.cpf.cli.frame;

import org.jspecify.annotations.NullMarked;
