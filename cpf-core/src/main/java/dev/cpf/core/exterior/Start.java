package dev.cpf.core.exterior;

/** Where the first attempt begins. Later attempts begin at random, since they would otherwise repeat it. */
public enum Start {
    /** A uniformly random matrix with orthonormal rows. */
    RANDOM,
    /** The identity, so that the first factor tried is the root itself. Spare columns get a small random push off zero. */
    IDENTITY
}
