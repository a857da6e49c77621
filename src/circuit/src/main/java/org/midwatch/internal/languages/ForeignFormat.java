package org.midwatch.internal.languages;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.InputException;

/** The forms of circuits that are recognised but not read, each with the way to convert it. */
public enum ForeignFormat {
  QPY(
      true,
      "\\AQISKIT[\\x00-\\x1f]",
      "Qiskit's QPY",
      "convert it with qasm3.dumps(qpy.load(file)[0])"),
  QIR_BITCODE(
      true, "\\ABC\\xc0\\xde|\\A\\xde\\xc0\\x17\\x0b", "QIR, as LLVM bitcode", Phrases.SOURCE),
  HUGR(true, "\\AHUGRiHJv", "Quantinuum's HUGR", Phrases.SOURCE),
  PICKLE(
      true, "\\A\\x80[\\x02-\\x05]", "a Python pickle", "load it in Python, and " + Phrases.EXPORT),
  ARCHIVE(true, "\\A\\x1f\\x8b|\\APK\\x03\\x04", "a gzip or zip archive", "unpack it"),
  NOTEBOOK(false, Phrases.JSON + "\"(nbformat|cell_type)\"", "a Jupyter notebook", Phrases.EXPORT),
  CIRQ_JSON(
      false,
      Phrases.JSON + "\"cirq_type\"",
      "Cirq's JSON",
      "convert it with cirq.qasm(cirq.read_json(path))"),
  BRAKET_JSON(
      false,
      Phrases.JSON + "\"braketSchemaHeader\"",
      "Braket's JSON",
      "save the text under its key 'source', or circuit.to_ir('OPENQASM').source"),
  PYTKET_JSON(
      false,
      Phrases.JSON + "\"(commands|implicit_permutation)\"",
      "pytket's JSON",
      "convert it with circuit_to_qasm_str(Circuit.from_dict(json.load(file)), header='hqslib1')"),
  RUNTIME_JSON(
      false,
      Phrases.JSON + "\"__type__\"\\s*:\\s*\"QuantumCircuit\"",
      "Qiskit's QPY inside JSON",
      "convert it with qasm3.dumps(json.load(file, cls=RuntimeDecoder))"),
  QOBJ(false, Phrases.JSON + "\"qobj_id\"", "Qiskit's Qobj", Phrases.SOURCE),
  IONQ_JSON(false, Phrases.JSON + "\"circuit\"\\s*:\\s*\\[", "IonQ's JSON", Phrases.SOURCE),
  QUIRK(
      false,
      Phrases.JSON + "\"cols\"",
      "Quirk's JSON",
      "convert it with cirq.qasm(cirq.quirk_json_to_circuit(json.load(file)))"),
  OTHER_JSON(false, "\\A\\s*+(\\[\\s*+)?\\{\\s*+\"", "JSON", Phrases.SOURCE),
  QIR(false, "@__quantum__|%Qubit = type|\\A; ModuleID", "QIR", Phrases.SOURCE),
  QUIL(
      false,
      "^(DECLARE \\w|DEFGATE \\w|DEFCIRCUIT \\w|MEASURE \\d|PRAGMA \\w|R[XYZ]\\(-?(pi|\\d\\S*+"
          + " \\d))",
      "Quil",
      "convert it with cirq.qasm(cirq_rigetti.circuit_from_quil(text))"),
  PYTHON(
      false,
      "^(import|from) (qiskit|cirq|pytket|braket|stim|pennylane|guppylang|numpy)\\b",
      "a Python program",
      Phrases.EXPORT),
  Q_SHARP(false, "^ *+operation \\w++ ?\\(|^ *+open Microsoft\\.Quantum", "Q#", Phrases.SOURCE),
  CQASM(false, "\\A\\s*+version [13]\\b", "cQASM", Phrases.SOURCE),
  JAQAL(false, "^(prepare_all|from qscout)", "Jaqal", Phrases.SOURCE),
  ERROR_MODEL(
      false,
      "^error\\([^)\\n]*+\\) [DL]\\d",
      "a detector error model of Stim's",
      "give the circuit that it was derived from"),
  DRAWING(false, "───|┤", "a drawing of a circuit", Phrases.EXPORT);

  private static final class Phrases {
    static final String JSON = "\\A\\s*+[\\[{](?s:.*?)";
    static final String EXPORT =
        "write the circuit as OpenQASM, with qasm3.dumps (Qiskit), circuit_to_qasm_str (pytket),"
            + " cirq.qasm or to_ir('OPENQASM').source (Braket)";
    static final String SOURCE = "go back to the circuit that it was made from, and " + EXPORT;
  }

  private final boolean binary;
  private final Pattern mark;
  private final String title;
  private final String cure;

  ForeignFormat(boolean binary, String mark, String title, String cure) {
    this.binary = binary;
    this.mark = Pattern.compile(mark, Pattern.MULTILINE);
    this.title = title;
    this.cure = cure;
  }

  /** From the first bytes of a file. */
  public static Optional<ForeignFormat> ofBytes(byte[] start) {
    return find(true, new String(start, StandardCharsets.ISO_8859_1));
  }

  /** From the start of a text that could not be read. */
  static Optional<ForeignFormat> ofText(String start) {
    boolean openQasm = Pattern.compile("^OPENQASM\\b", Pattern.MULTILINE).matcher(start).find();
    // A comment may hold a drawing, and a Python program a whole file of OpenQASM.
    return find(false, start.replaceAll("(?m)^ *+(//|#).*+", ""))
        .filter(format -> !openQasm || format == PYTHON);
  }

  public InputException refusal(String name) {
    return new InputException(
        name, "this is " + title + ", and Midwatch reads OpenQASM and Stim's circuits; " + cure);
  }

  private static Optional<ForeignFormat> find(boolean binary, String start) {
    return Arrays.stream(values())
        .filter(format -> format.binary == binary && format.mark.matcher(start).find())
        .findFirst();
  }
}
