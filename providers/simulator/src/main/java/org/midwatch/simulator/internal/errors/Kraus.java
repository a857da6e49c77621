package org.midwatch.simulator.internal.errors;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A channel or an instrument: operators K for which the K†K add up to the identity. */
public record Kraus(List<Branch> branches) {
  public static final Kraus MEASUREMENT =
      new Kraus(
          List.of(new Branch(Matrix.real(1, 0, 0, 0), 0), new Branch(Matrix.real(0, 0, 0, 1), 1)));
  public static final Kraus RESET = damping(1);

  /** An operator, with the outcome that it reports: bit i for the instrument's bit i. */
  public record Branch(Matrix operator, int outcome) {}

  // The likeliest first, so that a sampler seldom needs to try the others.
  public Kraus {
    branches =
        branches.stream()
            .filter(branch -> branch.operator().weight() > 0)
            .sorted(Comparator.comparingDouble(branch -> -branch.operator().weight()))
            .toList();
  }

  public static Kraus of(Matrix... operators) {
    return new Kraus(Arrays.stream(operators).map(operator -> new Branch(operator, 0)).toList());
  }

  /** |1⟩ decays to |0⟩ with this probability. */
  public static Kraus damping(double probability) {
    return of(
        Matrix.real(1, 0, 0, Math.sqrt(1 - probability)),
        Matrix.real(0, Math.sqrt(probability), 0, 0));
  }

  public boolean isUnitary() {
    return branches.size() == 1;
  }

  /** How far the sum of the K†K is from the identity. */
  public double traceError() {
    return branches.stream()
        .map(branch -> branch.operator().adjoint().times(branch.operator()))
        .reduce(Matrix::plus)
        .map(Matrix::distanceFromIdentity)
        .orElse(1.0);
  }
}
