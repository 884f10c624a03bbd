package dev.cpf.lab.internal.results;

import java.io.Serializable;

/** A point of a convergence curve: the lowest value of the objective after so many iterations. */
public record Point(long iteration, double value) implements Serializable {}
