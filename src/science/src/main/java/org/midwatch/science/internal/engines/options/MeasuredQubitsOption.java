package org.midwatch.science.internal.engines.options;

import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.Setting;

/** The option that says which of a site's qubits are to be measured mid-circuit. */
public record MeasuredQubitsOption(Setting setting, List<Integer> qubits) {
  public static final String KEY = "measured";

  public static MeasuredQubitsOption read(Setting setting) {
    List<Integer> qubits =
        setting.items().stream()
            .map(item -> item.integer(0, Circuit.MAX_QUBITS - 1))
            .distinct()
            .sorted()
            .toList();
    if (qubits.isEmpty()) {
      throw setting.problem(KEY + " is empty; list a qubit, or remove the key");
    }
    return new MeasuredQubitsOption(setting, qubits);
  }

  /** The qubits, after a check that the site has them. */
  public List<Integer> within(List<Integer> site) {
    for (int qubit : qubits) {
      if (!site.contains(qubit)) {
        throw setting.problem(
            "qubit "
                + qubit
                + " is not among the working qubits in 'sites'; add it there, or remove it here");
      }
    }
    return qubits;
  }
}
