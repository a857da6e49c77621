package org.midwatch.simulator.internal.noise;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.text.Numbers;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.LevelShifts;

/**
 * The labels of a table's errors: Pauli letters, then a bit a for each measured qubit, then a bit b
 * for each. Their patterns are laid out as {@link PauliInstrument} describes.
 */
record ErrorLabels(int letters, int measured) {
  // Lets through a complete table whose entries were rounded to six decimals.
  private static final double ROUNDING = 1e-5;

  ErrorTable read(Setting errors) {
    return read(errors, this::pattern);
  }

  /** A table for qudits, whose labels have digits in place of bits. */
  ErrorTable readDigits(Setting errors, int dimension) {
    return read(
        errors,
        entry -> {
          if (!entry.key().matches("[0-" + (dimension - 1) + "]{" + 2 * measured + "}")) {
            throw entry.problem(
                ("the label '%s' does not fit this table; write a digit a for each qudit"
                        + " and then a digit b for each, from 0 to %s, as in %s")
                    .formatted(entry.key(), dimension - 1, example()));
          }
          return LevelShifts.pattern(entry.key());
        });
  }

  private ErrorTable read(Setting errors, Function<Setting, Long> patternOf) {
    Problems problems = new Problems();
    Map<Long, Double> probabilities = new HashMap<>();
    double total = 0;
    for (Setting entry : errors.section().entries()) {
      Optional<Long> pattern = problems.attempt(() -> patternOf.apply(entry));
      Optional<Double> probability = problems.attempt(entry::probability);
      pattern.ifPresent(known -> probabilities.put(known, probability.orElse(0.0)));
      total += probability.orElse(0.0);
    }
    String sum =
        "the probabilities in errors add up to "
            + Numbers.plain(new BigDecimal(total, MathContext.DECIMAL32));
    if (total > 1 + ROUNDING) {
      problems.add(
          errors.problem(sum + "; they exclude each other, so lower them to at most 1 in all"));
    } else if (probabilities.containsKey(0L) && total < 1 - ROUNDING) {
      problems.add(
          errors.problem(
              sum
                  + " with "
                  + identity()
                  + ", which is no error; leave it out, and it takes the rest"));
    }
    problems.throwIfAny();
    return ErrorTable.of(probabilities);
  }

  private long pattern(Setting entry) {
    String label = entry.key().toUpperCase(Locale.ROOT);
    if (!label.matches("[IXYZ]{" + letters + "}[01]{" + 2 * measured + "}")) {
      throw entry.problem(
          "the label '"
              + entry.key()
              + "' does not fit this table; write "
              + form()
              + ", as in "
              + example());
    }
    long pattern = 0;
    for (int index = 0; index < letters; index++) {
      Pauli pauli = Pauli.of(label.charAt(index));
      pattern |= twoTargets(pauli.hasX(), pauli.hasZ()) << (2 * index);
    }
    for (int index = 0; index < measured; index++) {
      boolean before = label.charAt(letters + index) == '1';
      boolean after = label.charAt(letters + measured + index) == '1';
      pattern |= twoTargets(before, before != after) << (2 * (letters + index));
    }
    return pattern;
  }

  private static long twoTargets(boolean first, boolean second) {
    return (first ? 1 : 0) | (second ? 2 : 0);
  }

  private String form() {
    String bits =
        measured == 1
            ? "the bits a and b"
            : "the " + measured + " bits a and the " + measured + " bits b";
    if (measured == 0) {
      return "one of I, X, Y and Z for each qubit";
    }
    return letters == 0 ? bits : "one of I, X, Y and Z for each spectator, then " + bits;
  }

  private String identity() {
    return "I".repeat(letters) + "00".repeat(measured);
  }

  private String example() {
    return "Z".repeat(letters) + "0".repeat(measured) + "1".repeat(measured);
  }
}
