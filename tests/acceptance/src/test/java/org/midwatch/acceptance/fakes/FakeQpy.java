package org.midwatch.acceptance.fakes;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** Loads QPY of version 14 as OpenQASM, with "custom_" before the name of a custom instruction. */
final class FakeQpy {
  private static final Map<String, String> STANDARD =
      Map.of(
          "XGate", "x", "SXGate", "sx", "RZGate", "rz", "CZGate", "cz", "CXGate", "cx", "ECRGate",
          "ecr", "Measure", "measure", "Reset", "reset", "Barrier", "barrier", "Delay", "delay");

  private final ByteBuffer in;
  private final Map<String, String> parameterByUuid = new HashMap<>();

  private FakeQpy(byte[] file) {
    in = ByteBuffer.wrap(file);
  }

  /** Throws the {@link FakeJobFailure} with which the job would end. */
  static List<String> load(byte[] file) {
    try {
      return new FakeQpy(file).file();
    } catch (BufferUnderflowException e) {
      throw new FakeJobFailure(IbmExecution.JOB_INVALID, "the QPY file is cut short");
    }
  }

  private List<String> file() {
    IbmExecution.valid(text(6).equals("QISKIT") && in.get() == 14, "the file is not QPY 14");
    text(3);
    long count = in.getLong();
    IbmExecution.valid(text(2).equals("pq"), "the file holds no circuits");
    List<String> programs = new ArrayList<>();
    while (programs.size() < count) {
      parameterByUuid.clear();
      String body = circuit(IntUnaryOperator.identity());
      programs.add(
          "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n"
              + (body.contains("ecr ") ? "gate ecr a, b { s a; sx b; cx a, b; x a; }\n" : "")
              + parameterByUuid.values().stream()
                  .map("input float[64] %s;\n"::formatted)
                  .collect(Collectors.joining())
              + body);
    }
    IbmExecution.valid(!in.hasRemaining(), "bytes follow the last circuit");
    return programs;
  }

  private String circuit(IntUnaryOperator physical) {
    int nameLength = in.getShort();
    in.get();
    int phaseLength = in.getShort();
    int qubits = in.getInt();
    in.getInt();
    int metadataLength = (int) in.getLong();
    int registers = in.getInt();
    long instructions = in.getLong();
    text(Integer.BYTES + nameLength + phaseLength + metadataLength);
    StringBuilder program = new StringBuilder();
    for (int register = 0; register < registers; register++) {
      boolean classical = text(2).startsWith("c");
      int size = in.getInt();
      String name = text(1 + in.getShort()).substring(1);
      text(size * Long.BYTES);
      program.append(classical ? "bit[" + size + "] " + name + ";\n" : "");
    }
    Map<String, String> names = new HashMap<>(STANDARD);
    for (long left = in.getLong(); left > 0; left--) {
      String name = text(34 + in.getShort()).substring(34);
      // As Qiskit does, which is why a name without a suffix loses its own ending.
      names.put(name, "custom_" + name.substring(0, name.lastIndexOf('_')));
    }
    for (long left = instructions; left > 0; left--) {
      program.append(instruction(names, qubits, physical)).append('\n');
    }
    text(Short.BYTES + 21);
    return program.toString();
  }

  private String instruction(Map<String, String> names, int width, IntUnaryOperator physical) {
    int nameLength = in.getShort();
    int labelLength = in.getShort();
    int parameters = in.getShort();
    int qubitCount = in.getInt();
    int bitCount = in.getInt();
    in.get();
    int conditionLength = in.getShort();
    long expected = in.getLong();
    in.getLong();
    String className = text(nameLength);
    text(labelLength);
    String condition = text(conditionLength);
    List<Integer> qubits = operands(qubitCount);
    IbmExecution.valid(
        qubits.stream().allMatch(qubit -> qubit < width), "a qubit is not in its circuit");
    List<Integer> bits = operands(bitCount);
    List<String> values = new ArrayList<>();
    while (values.size() < parameters) {
      values.add(parameter(qubits));
    }
    if (className.equals("IfElseOp")) {
      return "if (%sc[%s]) { %s }"
          .formatted(expected == 1 ? "" : "!", condition.substring(1), values.get(0).strip());
    }
    String name = names.get(className);
    IbmExecution.valid(name != null, className + " is not defined");
    return (bits.isEmpty() ? "" : "c[" + bits.get(0) + "] = ")
        + name
        + (values.isEmpty()
            ? ""
            : name.equals("delay") ? "[" + values.get(0) + "dt]" : "(" + values.get(0) + ")")
        + qubits.stream()
            .map(qubit -> " $" + physical.applyAsInt(qubit))
            .collect(Collectors.joining(",", "", ";"));
  }

  private List<Integer> operands(int count) {
    List<Integer> indices = new ArrayList<>();
    while (indices.size() < count) {
      in.get();
      indices.add(in.getInt());
    }
    return indices;
  }

  private String parameter(List<Integer> qubits) {
    char type = (char) in.get();
    long end = in.getLong() + in.position();
    String value =
        switch (type) {
          case 'f' -> Double.toString(Double.longBitsToDouble(Long.reverseBytes(in.getLong())));
          case 'i' -> Long.toString(Long.reverseBytes(in.getLong()));
          case 'p' -> freeParameter();
          case 'q' -> circuit(qubits::get);
          default -> "";
        };
    IbmExecution.valid(in.position() == end, "a parameter is not as long as it says");
    return value;
  }

  private String freeParameter() {
    int length = in.getShort();
    String uuid = text(16);
    String name = text(length);
    return parameterByUuid.computeIfAbsent(uuid, unused -> name);
  }

  private String text(int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
