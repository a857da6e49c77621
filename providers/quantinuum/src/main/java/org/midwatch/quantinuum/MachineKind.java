package org.midwatch.quantinuum;

import org.midwatch.circuit.provider.DataSource;
import org.midwatch.internal.text.Spelling;

/** What stands behind a machine's name. */
enum MachineKind {
  HARDWARE(DataSource.HARDWARE, true),
  EMULATOR(DataSource.EMULATOR, true),
  /** Runs inside Nexus, which counts its CPU seconds and has no status for it. */
  HOSTED_EMULATOR(DataSource.EMULATOR, false),
  SYNTAX_CHECKER(DataSource.MOCK, false);

  private final DataSource source;
  private final boolean costsHqc;

  MachineKind(DataSource source, boolean costsHqc) {
    this.source = source;
    this.costsHqc = costsHqc;
  }

  /** Either the name or the vendor's {@code system_type} is enough to rule out hardware. */
  static MachineKind of(String name, String systemType) {
    String type = Spelling.fold(systemType);
    if (name.matches("(?i).*\\dSC") || type.contains("syntax")) {
      return SYNTAX_CHECKER;
    }
    if (name.matches("(?i).*(\\dLE|-Emulator|\\dE-lite)") || type.equals("local_emulator")) {
      return HOSTED_EMULATOR;
    }
    return name.matches("(?i).*\\dE") || type.contains("emulator") ? EMULATOR : HARDWARE;
  }

  DataSource source() {
    return source;
  }

  boolean costsHqc() {
    return costsHqc;
  }
}
