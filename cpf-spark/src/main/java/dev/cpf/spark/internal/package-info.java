/** How the command line reaches Spark. */
@NullMarked
package dev.cpf.spark.internal;

import org.jspecify.annotations.NullMarked;
