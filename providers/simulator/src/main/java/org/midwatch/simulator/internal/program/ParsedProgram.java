package org.midwatch.simulator.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.languages.CircuitText;

/**
 * A program that a device has accepted, on physical qubits.
 *
 * @param name how messages call it
 * @param usedQubits those that some gate, measurement or reset acts on, in rising order
 * @param computedBits turns the record into the declared bits, if they are not the same
 */
public record ParsedProgram(
    String name,
    int deviceQubits,
    List<Integer> usedQubits,
    int bits,
    List<List<Statement>> layers,
    Optional<UnaryOperator<ShotTable>> computedBits) {
  /** Reads a circuit, and refuses by line and column whatever the device could not run. */
  public static ParsedProgram read(
      String name, String text, DeviceCheck deviceCheck, Consumer<String> notes) {
    List<UnaryOperator<ShotTable>> computed = new ArrayList<>();
    List<List<Operation>> layers = new ArrayList<>();
    layers.add(new ArrayList<>());
    QasmReader.Listener collector =
        new QasmReader.Listener() {
          @Override
          public void operation(Operation operation, int line, int column) {
            Optional<String> objection = deviceCheck.objectionTo(operation);
            if (objection.isPresent()) {
              throw new InputException(name + ":" + line + ":" + column, objection.get());
            }
            layers.get(layers.size() - 1).add(operation);
          }

          @Override
          public void note(String message) {
            notes.accept(message);
          }

          @Override
          public void computedBits(String place, UnaryOperator<ShotTable> declared) {
            computed.add(declared);
          }

          @Override
          public void barrier() {
            if (!layers.get(layers.size() - 1).isEmpty()) {
              layers.add(new ArrayList<>());
            }
          }
        };
    int bits = CircuitText.read(name, text, collector).bits();
    return of(name, layers, bits, deviceCheck.qubitCount(), computed.stream().findFirst());
  }

  /** The same for a circuit that has not been through text. */
  public static ParsedProgram of(String name, Circuit circuit, DeviceCheck deviceCheck) {
    circuit
        .operations()
        .forEach(
            operation ->
                deviceCheck
                    .objectionTo(operation)
                    .ifPresent(
                        objection -> {
                          throw new InputException(name, objection);
                        }));
    return of(
        name,
        circuit.layers().stream().map(Layer::operations).toList(),
        circuit.bits(),
        deviceCheck.qubitCount(),
        Optional.empty());
  }

  // Backwards, because what comes later decides whether a measurement is mid-circuit.
  private static ParsedProgram of(
      String name,
      List<List<Operation>> layers,
      int bits,
      int deviceQubits,
      Optional<UnaryOperator<ShotTable>> computedBits) {
    boolean[] usedLater = new boolean[deviceQubits];
    BitSet testedLater = new BitSet();
    List<List<Statement>> marked = new ArrayList<>(layers.size());
    for (int layer = layers.size() - 1; layer >= 0; layer--) {
      List<Operation> operations = layers.get(layer);
      Statement[] statements = new Statement[operations.size()];
      for (int index = statements.length - 1; index >= 0; index--) {
        Operation operation = operations.get(index);
        boolean midCircuit = false;
        if (operation instanceof Operation.Measure measure) {
          midCircuit = usedLater[measure.qubit()] || testedLater.get(measure.bit());
          testedLater.clear(measure.bit());
        } else if (operation instanceof Operation.Conditional conditional) {
          conditional.condition().bits().forEach(testedLater::set);
        }
        // Padding after the last measurement does not make it mid-circuit.
        if (!(operation instanceof Operation.Delay)) {
          for (int qubit : operation.qubits()) {
            usedLater[qubit] = true;
          }
        }
        statements[index] = new Statement(operation, midCircuit);
      }
      marked.add(Arrays.asList(statements));
    }
    Collections.reverse(marked);
    List<Integer> used =
        IntStream.range(0, deviceQubits).filter(qubit -> usedLater[qubit]).boxed().toList();
    return new ParsedProgram(name, deviceQubits, used, bits, marked, computedBits);
  }
}
