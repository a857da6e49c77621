package org.midwatch.ibm;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.provider.ProviderException;

/**
 * Writes lowered circuits in version 14 of QPY, which IBM's own C client writes too. The sampler
 * takes 13 to 17. A qubit's index is its physical number. Numbers are big-endian, except for the
 * values of an instruction's parameters.
 */
final class QpyWriter {
  static final int VERSION = 14;

  // The Qiskit that the C client claims to be. A reader only warns of a newer one.
  private static final byte[] QISKIT_RELEASE = {2, 1, 0};
  private static final int INSTRUCTION_HEADER = 33;
  private static final int OPERAND = 5;
  private static final int UUID_BYTES = 16;
  private static final String NO_METADATA = "{}";
  // The reader cuts a custom name at its last "_": without a suffix this would load as "measure".
  private static final String MEASURE_2 =
      MidCircuitMeasure.MEASURE_2.instruction() + "_" + "0".repeat(32);
  private static final Map<NativeInstruction, String> CLASS_NAMES =
      Map.of(
          NativeInstruction.RZ, "RZGate",
          NativeInstruction.DELAY, "Delay",
          NativeInstruction.SX, "SXGate",
          NativeInstruction.X, "XGate",
          NativeInstruction.CZ, "CZGate",
          NativeInstruction.CX, "CXGate",
          NativeInstruction.ECR, "ECRGate",
          NativeInstruction.MEASURE, "Measure",
          NativeInstruction.RESET, "Reset");

  private final DataOutputStream out;
  private final MidCircuitMeasure measure;

  private QpyWriter(OutputStream out, MidCircuitMeasure measure) {
    this.out = new DataOutputStream(out);
    this.measure = measure;
  }

  /** One file that holds all the entries' circuits. */
  static void write(List<JobEntry> entries, MidCircuitMeasure measure, OutputStream out)
      throws IOException {
    QpyWriter writer = new QpyWriter(out, measure);
    writer.fileHeader(entries.size());
    for (JobEntry entry : entries) {
      writer.circuit(entry.circuit(), entry::parameterOf);
    }
  }

  private void fileHeader(int circuits) throws IOException {
    out.writeBytes("QISKIT");
    out.writeByte(VERSION);
    out.write(QISKIT_RELEASE);
    out.writeLong(circuits);
    out.writeBytes("pq"); // SymPy's encoding of expressions, and then circuits
  }

  private void circuit(Circuit circuit, IntFunction<Optional<String>> parameterOfTurn)
      throws IOException {
    List<Integer> used = circuit.qubits();
    int width = used.isEmpty() ? 0 : used.get(used.size() - 1) + 1;
    List<Layer> layers =
        circuit.layers().stream().filter(layer -> !layer.operations().isEmpty()).toList();
    BitSet custom =
        measure == MidCircuitMeasure.MEASURE_2 ? MidCircuitMeasure.bitsIn(layers) : new BitSet();
    long barriers = Math.max(0, layers.size() - 1);
    circuitHeader(width, circuit.bits(), 2, circuit.operations().count() + barriers);
    register("q", width);
    register("c", circuit.bits());
    out.writeLong(custom.isEmpty() ? 0 : 1);
    if (!custom.isEmpty()) {
      defineMeasure2();
    }
    int turn = 0;
    for (int index = 0; index < layers.size(); index++) {
      if (index > 0) {
        instruction("Barrier", 0, used, List.of());
      }
      for (Operation operation : layers.get(index).operations()) {
        Optional<String> parameter =
            operation instanceof VirtualZ ? parameterOfTurn.apply(turn++) : Optional.empty();
        if (parameter.isPresent()) {
          instruction(className(operation), 1, operation.qubits(), List.of());
          freeParameter(parameter.get());
        } else if (operation instanceof Measure read && custom.get(read.bit())) {
          instruction(MEASURE_2, 0, read.qubits(), List.of(read.bit()));
        } else {
          operation(operation);
        }
      }
    }
    circuitEnd();
  }

  private void circuitHeader(int qubits, int bits, int registers, long instructions)
      throws IOException {
    out.writeShort(0); // no name
    out.writeByte('f');
    out.writeShort(Double.BYTES);
    out.writeInt(qubits);
    out.writeInt(bits);
    out.writeLong(NO_METADATA.length());
    out.writeInt(registers);
    out.writeLong(instructions);
    out.writeInt(0); // variables
    out.writeDouble(0); // the global phase
    out.writeBytes(NO_METADATA);
  }

  /** A register's name is also its kind. */
  private void register(String name, int size) throws IOException {
    out.writeBytes(name);
    out.writeBoolean(true); // owns its bits
    out.writeInt(size);
    out.writeShort(name.length());
    out.writeBoolean(true); // is in the circuit
    out.writeBytes(name);
    for (int index = 0; index < size; index++) {
      out.writeLong(index);
    }
  }

  private void defineMeasure2() throws IOException {
    out.writeShort(MEASURE_2.length());
    out.writeByte('i');
    out.writeInt(1); // qubits
    out.writeInt(1); // bits
    out.writeBoolean(false); // no body
    out.write(new byte[2 * Long.BYTES + 2 * Integer.BYTES]); // nor controls, nor a base gate
    out.writeBytes(MEASURE_2);
  }

  private void circuitEnd() throws IOException {
    out.writeShort(0); // pulse calibrations
    out.writeBoolean(false); // no layout, so its three sizes are -1 and its two counts 0
    for (int size : new int[] {-1, -1, -1, 0, 0}) {
      out.writeInt(size);
    }
  }

  private void operation(Operation operation) throws IOException {
    if (operation instanceof Conditional conditional) {
      conditional(conditional);
    } else if (operation instanceof VirtualZ turn) {
      instruction(className(turn), 1, turn.qubits(), List.of());
      number('f', Double.doubleToLongBits(Sweep.radians(turn.quarterTurns())));
    } else if (operation instanceof Delay delay) {
      // QPY stores no unit, and a lowered delay is in whole ticks.
      instruction(className(delay), 1, delay.qubits(), List.of());
      number('i', (long) delay.length());
    } else {
      instruction(
          className(operation),
          0,
          operation.qubits(),
          operation instanceof Measure read ? List.of(read.bit()) : List.of());
    }
  }

  /** As Qiskit's builder makes it: the body has the tested bit, and numbers its qubits from 0. */
  private void conditional(Conditional conditional) throws IOException {
    List<Integer> qubits = conditional.qubits();
    List<Integer> tested = conditional.condition().bits();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    QpyWriter inner = new QpyWriter(body, measure);
    inner.circuitHeader(qubits.size(), 1, 0, 1);
    inner.out.writeLong(0); // custom instructions
    inner.operation(conditional.gate().on(qubits::indexOf));
    inner.circuitEnd();
    instruction(
        "IfElseOp", 2, qubits, tested, "\0" + tested.get(0), conditional.condition().ones().size());
    parameterHeader('q', body.size());
    body.writeTo(out);
    parameterHeader('z', 0); // no else
  }

  private void instruction(String name, int parameters, List<Integer> qubits, List<Integer> bits)
      throws IOException {
    instruction(name, parameters, qubits, bits, "", 0);
  }

  private void instruction(
      String name,
      int parameters,
      List<Integer> qubits,
      List<Integer> bits,
      String condition,
      int expected)
      throws IOException {
    int controls = name.equals("CZGate") || name.equals("CXGate") ? 1 : 0;
    ByteBuffer record =
        ByteBuffer.allocate(
                INSTRUCTION_HEADER
                    + name.length()
                    + condition.length()
                    + OPERAND * (qubits.size() + bits.size()))
            .putShort((short) name.length())
            .putShort((short) 0) // no label
            .putShort((short) parameters)
            .putInt(qubits.size())
            .putInt(bits.size())
            .put((byte) (condition.isEmpty() ? 0 : 1))
            .putShort((short) condition.length())
            .putLong(expected)
            .putInt(controls)
            .putInt(controls) // the state that the control must have
            .put((name + condition).getBytes(StandardCharsets.US_ASCII));
    qubits.forEach(qubit -> record.put((byte) 'q').putInt(qubit));
    bits.forEach(bit -> record.put((byte) 'c').putInt(bit));
    out.write(record.array());
  }

  private void number(char type, long bits) throws IOException {
    parameterHeader(type, Long.BYTES);
    out.writeLong(Long.reverseBytes(bits));
  }

  /** Its UUID is its name again, which differs between parameters and compresses well. */
  private void freeParameter(String name) throws IOException {
    byte[] letters = name.getBytes(StandardCharsets.US_ASCII);
    parameterHeader('p', Short.BYTES + UUID_BYTES + letters.length);
    out.writeShort(letters.length);
    out.write(new byte[UUID_BYTES - letters.length]);
    out.write(letters);
    out.write(letters);
  }

  private void parameterHeader(char type, int length) throws IOException {
    out.writeByte(type);
    out.writeLong(length);
  }

  private static String className(Operation operation) {
    return NativeInstruction.of(operation)
        .map(CLASS_NAMES::get)
        .orElseThrow(
            () ->
                new ProviderException(
                    ProviderException.Kind.FINAL,
                    "nothing was sent, as "
                        + operation
                        + " is none of IBM's instructions; lower the circuit first"));
  }
}
