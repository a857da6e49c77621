package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.provider.DataSource;

/**
 * A machine's limits and published errors.
 *
 * @param branches whether it can measure mid-circuit, reset and feed forward
 * @param languages as the vendor spells them; empty if it does not say
 */
record Machine(
    String name,
    MachineKind kind,
    int qubits,
    int mostShots,
    int registers,
    int registerWidth,
    boolean branches,
    List<String> languages,
    Optional<ErrorRates> errors) {
  static final List<String> WELL_KNOWN =
      List.of(
          "H2-1",
          "H2-2",
          "H2-1E",
          "H2-2E",
          "H2-1SC",
          "H2-2SC",
          "H2-Emulator",
          "H2-1LE",
          "Helios-1",
          "Helios-1E",
          "Helios-1SC",
          "Helios-1E-lite",
          "Helios-2E",
          "Helios-2SC");

  private static final int HOSTED_H2_QUBITS = 20;
  private static final int H2_SHOTS = 10_000;
  private static final int H2_REGISTERS = 4000;
  private static final int H2_REGISTER_WIDTH = 63;
  private static final int MOST_QUBITS = 256;

  /** From an entry in the shape of the direct API's machine list. What it omits is as usual. */
  static Machine of(String name, JsonNode entry) {
    MachineFamily family = MachineFamily.of(name);
    MachineKind kind = MachineKind.of(name, entry.path("system_type").asText(""));
    boolean small = family == MachineFamily.H2 && kind == MachineKind.HOSTED_EMULATOR;
    return new Machine(
        name,
        kind,
        Math.min(
            small ? HOSTED_H2_QUBITS : MOST_QUBITS,
            positive(entry.path("n_qubits"), family.qubits)),
        positive(entry.path("max_n_shots"), H2_SHOTS),
        positive(entry.path("n_classical_registers"), H2_REGISTERS),
        positive(entry.path("max_classical_register_width"), H2_REGISTER_WIDTH),
        // The listing's flags are about pytket's circuits, which Helios does not take.
        family == MachineFamily.HELIOS || entry.path("branches").asBoolean(true),
        entry.path("supported_languages").valueStream().map(JsonNode::asText).toList(),
        ErrorRates.of(entry.path("noise_specs")));
  }

  /** A machine that has never been asked. */
  static Machine assumed(String name) {
    ObjectNode entry = JsonNodeFactory.instance.objectNode();
    if (WELL_KNOWN.contains(name)) {
      entry.putArray("supported_languages").add("OPENQASM 2.0");
    }
    return of(name, entry);
  }

  /** The stabilizer emulator holds more qubits, but leaves out the coherent part of the noise. */
  static String simulatorFor(int declaredQubits) {
    return declaredQubits > MachineFamily.H2.stateVectorQubits ? "stabilizer" : "state-vector";
  }

  /** The machine's own spelling of an OpenQASM version, if it lists that version. */
  Optional<String> language(int version) {
    return languages.stream()
        .filter(listed -> listed.matches("(?i)OPENQASM ?" + version + "(\\.\\d+)?"))
        .findFirst();
  }

  MachineFamily family() {
    return MachineFamily.of(name);
  }

  boolean isEmulator() {
    return kind.source() == DataSource.EMULATOR;
  }

  Device device() {
    return new Device(name, qubits, false, errors.map(rates -> rates.spreadOver(qubits)));
  }

  /** So that a twin has plausible noise before the machine's own figures are known. */
  Machine withTypicalErrorsIfUnknown() {
    boolean noiseless = kind == MachineKind.HOSTED_EMULATOR && name.endsWith("LE");
    return new Machine(
        name,
        kind,
        qubits,
        mostShots,
        registers,
        registerWidth,
        branches,
        languages,
        noiseless ? Optional.empty() : errors.or(() -> Optional.of(family().typicalErrors())));
  }

  private static int positive(JsonNode number, int otherwise) {
    return number.asInt() > 0 ? number.asInt() : otherwise;
  }
}
