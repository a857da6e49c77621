package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.circuit.provider.DataSource;

/** Quantinuum's machines, which share most of their limits. */
enum IonMachine {
  HARDWARE("H2-1", "hardware"),
  EMULATOR("H2-1E", "emulator"),
  SYNTAX_CHECKER("H2-1SC", "syntax checker"),
  /** Hosted in Nexus, and not paid in HQC. */
  HOSTED_EMULATOR("H2-Emulator", "local_emulator"),
  HELIOS("Helios-1", "hardware"),
  HELIOS_EMULATOR("Helios-1E", "emulator"),
  HELIOS_SYNTAX_CHECKER("Helios-1SC", "syntax checker"),
  HELIOS_HOSTED_EMULATOR("Helios-1E-lite", "local_emulator");

  static final int MOST_SHOTS = 10_000;
  static final int MOST_REGISTERS = 4000;
  static final int WIDEST_REGISTER = 63;

  final String label;
  private final String systemType;

  IonMachine(String label, String systemType) {
    this.label = label;
    this.systemType = systemType;
  }

  static Optional<IonMachine> named(String name) {
    return Stream.of(values()).filter(machine -> machine.label.equals(name)).findFirst();
  }

  static IonMachine of(DataSource source, boolean helios) {
    return switch (source) {
      case HARDWARE -> helios ? HELIOS : HARDWARE;
      case EMULATOR -> helios ? HELIOS_EMULATOR : EMULATOR;
      case MOCK -> helios ? HELIOS_SYNTAX_CHECKER : SYNTAX_CHECKER;
      case SIMULATOR -> throw new IllegalArgumentException("Quantinuum has no " + source);
    };
  }

  boolean isPaid() {
    return isHardware() || systemType.equals("emulator");
  }

  boolean isHelios() {
    return label.startsWith("Helios");
  }

  boolean isHardware() {
    return systemType.equals("hardware");
  }

  boolean isEmulator() {
    return systemType.endsWith("emulator");
  }

  boolean isHosted() {
    return systemType.equals("local_emulator");
  }

  boolean isSyntaxChecker() {
    return systemType.equals("syntax checker");
  }

  int qubits() {
    return isHelios() ? 98 : this == HOSTED_EMULATOR ? 20 : 56;
  }

  ObjectNode description(List<String> languages) {
    return JsonNodes.object(
        "name",
        label,
        "system_type",
        systemType,
        "n_qubits",
        qubits(),
        "connectivity",
        "all-to-all",
        "gateset",
        List.of("RZZ", "Rz", "U1q", "ZZ"),
        "supported_languages",
        languages,
        "max_n_shots",
        MOST_SHOTS,
        "n_classical_registers",
        MOST_REGISTERS,
        "max_classical_register_width",
        WIDEST_REGISTER,
        "emulator",
        EMULATOR.label,
        "syntax_checker",
        SYNTAX_CHECKER.label);
  }
}
