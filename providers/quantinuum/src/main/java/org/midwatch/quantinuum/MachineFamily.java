package org.midwatch.quantinuum;

import org.midwatch.internal.text.Spelling;

/** A generation of machines, with its emulators and syntax checkers. */
enum MachineFamily {
  /** Takes pytket's circuits, or OpenQASM on the direct route. */
  H2("H2", 56, 32, NexusResource.CIRCUITS, "circuit"),
  /** Takes QIR bitcode. No size of state vector is published, so the least of H2's stands in. */
  HELIOS("Helios", 98, 20, NexusResource.QIR, "qir");

  final String title;
  final int qubits;
  final int stateVectorQubits;

  /** Where Nexus keeps the family's programs. */
  final NexusResource programs;

  final String programType;

  MachineFamily(
      String title, int qubits, int stateVectorQubits, NexusResource programs, String programType) {

    this.title = title;
    this.qubits = qubits;
    this.stateVectorQubits = stateVectorQubits;

    this.programs = programs;
    this.programType = programType;
  }

  static MachineFamily of(String device) {
    return Spelling.fold(device).startsWith("helios") ? HELIOS : H2;
  }

  /** As published for H2-2 and for Helios-1. */
  ErrorRates typicalErrors() {
    return switch (this) {
      case H2 -> new ErrorRates("2025-08-28", 2.8e-5, 8.3e-4, (6.7e-4 + 1.2e-3) / 2);
      case HELIOS -> new ErrorRates("2025-11-05", 2.5e-5, 7.9e-4, (8e-4 + 1.6e-4) / 2);
    };
  }
}
