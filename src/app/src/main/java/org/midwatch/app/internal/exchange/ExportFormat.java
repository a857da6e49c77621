package org.midwatch.app.internal.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.QasmWriter;

/** The library for which circuits are written, since no one text is loaded by all. */
public enum ExportFormat {
  QISKIT("Qiskit", ".qasm"),
  PYTKET("pytket", ".qasm"),
  CIRQ("Cirq", ".json"),
  BRAKET("Braket", ".qasm");

  public static final String SCRIPT = "run.py";

  private final String library;
  private final String ending;

  ExportFormat(String library, String ending) {
    this.library = library;
    this.ending = ending;
  }

  public String library() {
    return library;
  }

  String ending() {
    return ending;
  }

  String write(Circuit circuit) {
    if (circuit.dimension() != 2 && this != QISKIT) {
      throw cannotHold("qudits", "leave out --format, to get Midwatch's own statements for them");
    }
    return switch (this) {
      case QISKIT -> QasmWriter.REGISTER.write(circuit);
      case PYTKET -> new PytketQasm().write(circuit);
      case BRAKET -> new BraketQasm().write(circuit);
      case CIRQ -> CirqJson.write(circuit);
    };
  }

  /** The scripts that run the circuits unchanged. */
  void writeRecipe(Path folder) {
    OutputFiles.write(folder.resolve(SCRIPT), resource(SCRIPT));
    OutputFiles.write(
        folder.resolve("machine.py"), resource("for_" + name().toLowerCase(Locale.ROOT) + ".py"));
  }

  double nanosOf(Delay delay) {
    if (delay.unit() == Delay.Unit.DT) {
      throw cannotHold("delays in dt", "give the gadget's delays in ns");
    }
    return delay.length();
  }

  int bitOf(Condition condition) {
    if (condition.bits().size() != 1) {
      throw cannotHold("tests of several bits", "leave out --format");
    }
    return condition.bits().get(0);
  }

  private InputException cannotHold(String what, String cure) {
    return new InputException(
        "--format", "the form for " + library + " has no " + what + "; " + cure);
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(ExportFormat.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
