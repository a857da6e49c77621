package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.text.Numbers;
import org.midwatch.simulator.internal.errors.Kraus;
import org.midwatch.simulator.internal.errors.Matrix;

/** Reads Kraus operators on some number of qubits, and checks that they preserve the trace. */
record KrausReader(int qubits) {
  // Lets through operators whose entries were rounded to six decimals.
  private static final double ROUNDING = 1e-5;
  // The sign of the imaginary part is one that does not belong to an exponent.
  private static final Pattern COMPLEX = Pattern.compile("(?:(.*[^e])(?=[+-]))?([+-]?)(.*)[ij]");

  /** From a list of matrices. */
  Kraus channel(Setting list) {
    return checked(list, branches(list, 0));
  }

  /** From a list of matrices for each outcome, which has a bit for each measured qubit. */
  Kraus instrument(Setting outcomes, int measured) {
    Problems problems = new Problems();
    List<Kraus.Branch> branches = new ArrayList<>();
    for (Setting entry : outcomes.section().entries()) {
      if (entry.key().matches("[01]{" + measured + "}")) {
        int outcome = Integer.parseInt(new StringBuilder(entry.key()).reverse().toString(), 2);
        problems.check(() -> branches.addAll(branches(entry, outcome)));
      } else {
        problems.add(
            entry.problem(
                "'"
                    + entry.key()
                    + "' is not an outcome; write a bit for each measured qubit, as in "
                    + "0".repeat(measured)));
      }
    }
    problems.throwIfAny();
    // Sorted, so that the order in which a plan lists the outcomes does not change the shots.
    branches.sort(Comparator.comparingInt(Kraus.Branch::outcome));
    return checked(outcomes, branches);
  }

  private static Kraus checked(Setting place, List<Kraus.Branch> branches) {
    Kraus kraus = new Kraus(branches);
    double error = kraus.traceError();
    if (!(error <= ROUNDING)) {
      throw place.problem(
          String.format(
              Locale.ROOT,
              "the Kraus operators do not preserve the trace: the sum of K†K is off the identity by"
                  + " %.2g; list them all, to six decimals or more",
              error));
    }
    return kraus;
  }

  private List<Kraus.Branch> branches(Setting list, int outcome) {
    Problems problems = new Problems();
    List<Kraus.Branch> branches = new ArrayList<>();
    for (Setting matrix : list.items()) {
      problems.check(() -> branches.add(new Kraus.Branch(matrix(matrix), outcome)));
    }
    problems.throwIfAny();
    return branches;
  }

  private Matrix matrix(Setting matrix) {
    int size = 1 << qubits;
    List<Setting> rows = matrix.items();
    if (rows.size() != size || rows.stream().anyMatch(row -> row.items().size() != size)) {
      throw matrix.problem(
          "a Kraus operator here has "
              + size
              + " rows of "
              + size
              + " entries; write a list of operators, each a list of rows, as in [[[1, 0], [0,"
              + " 0.6]], [[0, 0.8i], [0, 0]]]");
    }
    List<double[]> entries =
        rows.stream().flatMap(row -> row.items().stream()).map(KrausReader::complex).toList();
    return new Matrix(
        entries.stream().mapToDouble(entry -> entry[0]).toArray(),
        entries.stream().mapToDouble(entry -> entry[1]).toArray());
  }

  private static double[] complex(Setting entry) {
    // Python prints a complex number in brackets.
    String text = entry.text().toLowerCase(Locale.ROOT).replaceAll("[\\s()]", "");
    Matcher parts = COMPLEX.matcher(text);
    if (!parts.matches()) {
      return new double[] {number(text, entry), 0};
    }
    return new double[] {
      parts.group(1) == null ? 0 : number(parts.group(1), entry),
      number(parts.group(2) + (parts.group(3).isEmpty() ? "1" : parts.group(3)), entry)
    };
  }

  private static double number(String text, Setting entry) {
    return Numbers.decimal(text)
        .orElseThrow(
            () ->
                entry.problem(
                    "'" + entry.written() + "' is not a number; write it as 0.6, 0.8i or 0.6-0.8i"))
        .doubleValue();
  }
}
