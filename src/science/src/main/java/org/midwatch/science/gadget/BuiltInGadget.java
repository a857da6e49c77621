package org.midwatch.science.gadget;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.midwatch.internal.text.Spelling;

/** The gadgets that need no file. */
public enum BuiltInGadget {
  MEASURE("qubit q; bit c; c = measure q;"),
  MEASURE_RESET("qubit q; bit c; c = measure q; if (c) x q;"),
  MEASURE_SPECTATOR("qubit[2] q; bit c; c = measure q[1];"),
  CNOT_MEASURE("qubit[2] q; bit c; cx q[0], q[1]; c = measure q[1];"),
  ZZ_CHECK("qubit[2] data; qubit ancilla; bit c; cx data, ancilla; c = measure ancilla;"),
  ZZZZ_CHECK("qubit[4] data; qubit ancilla; bit c; cx data, ancilla; c = measure ancilla;"),
  BELL_MEASURE("qubit[2] q; bit[2] c; cx q[0], q[1]; h q[0]; c = measure q;"),
  CNOT("qubit[2] q; cx q[0], q[1];"),
  CZ("qubit[2] q; cz q[0], q[1];"),
  SWAP("qubit[2] q; swap q[0], q[1];"),
  ECR("qubit[2] q; ecr q[0], q[1];"),
  ID("qubit q; id q;"),
  X("qubit q; x q;"),
  SX("qubit q; sx q;"),
  H("qubit q; h q;");

  private final String openQasm;

  BuiltInGadget(String openQasm) {
    this.openQasm = openQasm;
  }

  public static Optional<BuiltInGadget> named(String name) {
    // OpenQASM and Qiskit call the CNOT cx, which is otherwise nearest to another gate, cz.
    String wanted = Spelling.fold(name).replaceFirst("^cx", "cnot");
    return Arrays.stream(values())
        .filter(gadget -> Spelling.fold(gadget.name()).equals(wanted))
        .findFirst();
  }

  /** The name that plans and commands use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Gadget gadget() {
    return Gadget.parse(label(), openQasm);
  }
}
