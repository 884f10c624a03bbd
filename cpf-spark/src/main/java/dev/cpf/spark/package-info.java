/** A scheduler that runs tasks on Apache Spark. */
@NullMarked
package dev.cpf.spark;

import org.jspecify.annotations.NullMarked;
