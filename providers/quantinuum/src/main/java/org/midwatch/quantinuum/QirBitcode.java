package org.midwatch.quantinuum;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.quantinuum.LlvmModule.Attribute;
import org.midwatch.quantinuum.LlvmValues.Value;

/** Native circuits as QIR 1 in the adaptive profile, which is what Helios takes. */
final class QirBitcode {
  /** Followed by its number, this labels a bit that was measured. */
  static final String MEASURED_LABEL = "b";

  /** The compiler refuses a result that is never measured, so such a bit is the integer 0. */
  static final String UNSET_LABEL = "unset";

  private static final double[] RADIANS = {0, Math.PI / 2, Math.PI, -Math.PI / 2};
  private static final List<Attribute> IRREVERSIBLE = List.of(new Attribute("irreversible", ""));
  // How LLVM treats a flag when it links modules.
  private static final int MUST_AGREE = 1;
  private static final int TAKES_LARGEST = 7;

  private final LlvmModule module;
  private final LlvmTypes types;
  private final LlvmValues values;
  private final BitSet measured = new BitSet();
  private final Map<Integer, Value> outcomes = new HashMap<>();

  private QirBitcode(NativeCircuit circuit) {
    module =
        new LlvmModule(
            List.of(
                new Attribute("entry_point", ""),
                new Attribute("qir_profiles", "adaptive_profile"),
                new Attribute("output_labeling_schema", "labeled"),
                new Attribute("required_num_qubits", String.valueOf(circuit.qubits())),
                new Attribute("required_num_results", String.valueOf(circuit.bits()))));
    types = module.types;
    values = module.values;
    module.flag(MUST_AGREE, "qir_major_version", values.integer(Integer.SIZE, 1));
    module.flag(TAKES_LARGEST, "qir_minor_version", values.integer(Integer.SIZE, 0));
    module.flag(MUST_AGREE, "dynamic_qubit_management", values.integer(1, 0));
    module.flag(MUST_AGREE, "dynamic_result_management", values.integer(1, 0));
    runtime("initialize", values.address(types.pointerTo(types.integer(Byte.SIZE)), 0));
  }

  static byte[] write(NativeCircuit circuit) {
    QirBitcode program = new QirBitcode(circuit);
    circuit.instructions().forEach(program::add);
    IntStream.range(0, circuit.bits()).forEach(program::output);
    return program.module.finish();
  }

  private void add(Instruction instruction) {
    if (instruction instanceof Instruction.Gate gate) {
      Stream<Value> angles = gate.quarterTurns().stream().map(turns -> values.real(RADIANS[turns]));
      operation(
          gate.type().inQir,
          List.of(),
          Stream.concat(angles, gate.qubits().stream().map(this::qubit)).toList());
    } else if (instruction instanceof Instruction.Guarded guarded) {
      feedForward(guarded);
    } else if (instruction instanceof Instruction.Measure measure) {
      measured.set(measure.bit());
      operation("mz", IRREVERSIBLE, List.of(qubit(measure.qubit()), result(measure.bit())));
    } else if (instruction instanceof Instruction.Reset reset) {
      operation("reset", IRREVERSIBLE, List.of(qubit(reset.qubit())));
    } else {
      List<Value> qubits = instruction.qubits().stream().map(this::qubit).toList();
      operation("barrier" + qubits.size(), List.of(), qubits);
    }
  }

  // The compiler reuses a result's first read, so that read must lie on the main path.
  private void feedForward(Instruction.Guarded guarded) {
    if (measured.get(guarded.bit())) {
      Value outcome =
          outcomes.computeIfAbsent(
              guarded.bit(),
              bit ->
                  module.call(
                      types.integer(1),
                      "__quantum__rt__read_result",
                      List.of(),
                      List.of(result(bit))));
      module.when(outcome, guarded.value(), () -> add(guarded.gate()));
    } else if (!guarded.value()) {
      add(guarded.gate());
    }
  }

  private void output(int bit) {
    if (measured.get(bit)) {
      runtime("result_record_output", result(bit), values.string(MEASURED_LABEL + bit));
    } else {
      runtime("int_record_output", values.integer(Long.SIZE, 0), values.string(UNSET_LABEL + bit));
    }
  }

  private void operation(String name, List<Attribute> attributes, List<Value> arguments) {
    module.call(types.nothing(), "__quantum__qis__" + name + "__body", attributes, arguments);
  }

  private void runtime(String name, Value... arguments) {
    module.call(types.nothing(), "__quantum__rt__" + name, List.of(), List.of(arguments));
  }

  private Value qubit(int number) {
    return values.address(types.pointerTo(types.opaque("Qubit")), number);
  }

  private Value result(int number) {
    return values.address(types.pointerTo(types.opaque("Result")), number);
  }
}
