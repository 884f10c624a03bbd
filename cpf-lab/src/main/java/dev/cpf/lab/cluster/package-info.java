/** Work on a cluster, without depending on any one kind of cluster. */
@NullMarked
package dev.cpf.lab.cluster;

import org.jspecify.annotations.NullMarked;
