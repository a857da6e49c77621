package org.midwatch.ibm;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.testing.Prerequisites;

/** Targets for the recorded devices, and for the generic one. */
final class Devices {
  private static final Map<String, IbmSnapshot> RECORDED = new ConcurrentHashMap<>();

  private Devices() {}

  static Path file(String kind, String device) {
    return Prerequisites.shared("data/ibm/" + kind + "_" + device + ".json");
  }

  static IbmSnapshot recorded(String device) {
    return RECORDED.computeIfAbsent(
        device, name -> IbmSnapshot.read(file("conf", name), file("props", name)));
  }

  static Target target(String device) {
    return target(recorded(device), "");
  }

  static Target generic() {
    return target(GenericDevice.named("ibm_test"), "");
  }

  static Target target(IbmSnapshot snapshot, String settings) {
    Section section = Document.of("plan.yaml", "device: ibm_test\n" + settings).root();
    return IbmTarget.of(snapshot, IbmSettings.read(section));
  }

  /** A circuit in which each text is OpenQASM for one layer. */
  static Circuit circuit(int bits, String... layers) {
    return QasmReader.read(
        "test",
        "OPENQASM 3.0; include \"stdgates.inc\"; bit["
            + bits
            + "] c; "
            + String.join(" barrier; ", layers));
  }
}
