package org.midwatch.quantinuum;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Native circuits as OpenQASM, one statement for each instruction. */
enum NativeQasm {
  /** The vendor's dialect, in which an {@code if} may test one bit of a register. */
  VERSION_2(2, "include \"hqslib1.inc\";\n"),
  /** The vendor has no library for version 3, so the program defines the native gates itself. */
  VERSION_3(
      3,
      """
      include "stdgates.inc";
      gate U1q(theta, phi) a { U(theta, phi - pi/2, pi/2 - phi) a; }
      gate Rz(theta) a { rz(theta) a; }
      gate RZZ(theta) a, b { cx a, b; rz(theta) b; cx a, b; }
      """);

  private static final List<String> RADIANS = List.of("0", "pi/2", "pi", "-pi/2");
  private static final Pattern QUBITS = Pattern.compile("(?:qreg q|qubit)\\[(\\d{1,9})]");

  private final int version;
  private final String gateLibrary;

  NativeQasm(int version, String gateLibrary) {
    this.version = version;
    this.gateLibrary = gateLibrary;
  }

  /** Version 3, unless the machine lists 2 and not 3. */
  static NativeQasm takenBy(Machine machine) {
    return machine.language(3).isEmpty() && machine.language(2).isPresent() ? VERSION_2 : VERSION_3;
  }

  static NativeQasm of(String program) {
    return program.startsWith(VERSION_2.label()) ? VERSION_2 : VERSION_3;
  }

  static int declaredQubits(String program) {
    Matcher declaration = QUBITS.matcher(program);
    return declaration.find() ? Integer.parseInt(declaration.group(1)) : 0;
  }

  /** What a job calls this language. */
  String nameOn(Machine machine) {
    return machine.language(version).orElse(label());
  }

  String write(NativeCircuit circuit) {
    StringBuilder text = new StringBuilder(label()).append(";\n").append(gateLibrary);
    text.append(declaration("qreg", "qubit", "q", circuit.qubits()));
    for (int register = 0; register < BitRegisters.count(circuit.bits()); register++) {
      text.append(
          declaration(
              "creg",
              "bit",
              BitRegisters.name(register),
              BitRegisters.width(register, circuit.bits())));
    }
    circuit.instructions().forEach(instruction -> text.append(statement(instruction)).append('\n'));
    return text.toString();
  }

  private String label() {
    return "OPENQASM " + version + ".0";
  }

  private String declaration(String inVersion2, String inVersion3, String name, int size) {
    return this == VERSION_2
        ? inVersion2 + " " + name + "[" + size + "];\n"
        : inVersion3 + "[" + size + "] " + name + ";\n";
  }

  private String statement(Instruction instruction) {
    if (instruction instanceof Instruction.Gate gate) {
      return gate.type().inQasm
          + gate.quarterTurns().stream().map(RADIANS::get).collect(joining(",", "(", ") "))
          + qubits(gate.qubits())
          + ";";
    } else if (instruction instanceof Instruction.Guarded guarded) {
      String gate = statement(guarded.gate());
      return this == VERSION_2
          ? "if(" + bit(guarded.bit()) + (guarded.value() ? "==1) " : "==0) ") + gate
          : "if (" + (guarded.value() ? "" : "!") + bit(guarded.bit()) + ") { " + gate + " }";
    } else if (instruction instanceof Instruction.Measure measure) {
      String read = "measure " + qubits(List.of(measure.qubit()));
      return this == VERSION_2
          ? read + " -> " + bit(measure.bit()) + ";"
          : bit(measure.bit()) + " = " + read + ";";
    } else if (instruction instanceof Instruction.Reset reset) {
      return "reset " + qubits(List.of(reset.qubit())) + ";";
    }
    return "barrier " + qubits(((Instruction.Barrier) instruction).qubits()) + ";";
  }

  private static String qubits(List<Integer> numbers) {
    return numbers.stream().map(number -> "q[" + number + "]").collect(joining(","));
  }

  private static String bit(int number) {
    return BitRegisters.name(number / BitRegisters.WIDTH) + "[" + number % BitRegisters.WIDTH + "]";
  }
}
