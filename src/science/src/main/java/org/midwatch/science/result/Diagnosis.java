package org.midwatch.science.result;

import java.util.List;
import java.util.Locale;

/**
 * A fault that an error rate does not describe.
 *
 * @param qubits those at fault; for a rotation, the qubit that is turned and then any that turn it
 * @param evidence what was seen, in a sentence that starts with the qubit
 * @param advice what to check, in a sentence
 */
public record Diagnosis(Kind kind, List<Integer> qubits, String evidence, String advice) {

  /** What is wrong. The faults that spoil most come first. */
  public enum Kind {
    /** A qubit always reads the same. */
    STUCK,
    /** A qubit reads the opposite of its state. */
    INVERTED,
    /** A qubit's outcomes say next to nothing of its state. */
    RANDOM,
    /** Errors last for many rounds. */
    LEAKAGE,
    /** A measurement turns another qubit so far that fidelities go negative. */
    ROTATION;

    /** The word that JSON uses. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Diagnosis {
    qubits = List.copyOf(qubits);
  }

  public String text() {
    return evidence + " " + advice;
  }
}
