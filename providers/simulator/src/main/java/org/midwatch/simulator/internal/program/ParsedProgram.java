package org.midwatch.simulator.internal.program;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.QasmReader;

/**
 * A program that a device has accepted, on physical qubits.
 *
 * @param name how messages call it
 * @param usedQubits those that some gate, measurement or reset acts on, in rising order
 */
public record ParsedProgram(
    String name,
    int deviceQubits,
    List<Integer> usedQubits,
    int bits,
    List<List<Statement>> layers) {
  /** Reads OpenQASM, and refuses by line and column whatever the device could not run. */
  public static ParsedProgram read(String name, String openQasm, DeviceCheck deviceCheck) {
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
          public void barrier() {
            if (!layers.get(layers.size() - 1).isEmpty()) {
              layers.add(new ArrayList<>());
            }
          }
        };
    int bits = QasmReader.read(name, new StringReader(openQasm), collector).bits();
    return of(name, layers, bits, deviceCheck.qubitCount());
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
        deviceCheck.qubitCount());
  }

  // Backwards, because what comes later decides whether a measurement is mid-circuit.
  private static ParsedProgram of(
      String name, List<List<Operation>> layers, int bits, int deviceQubits) {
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
    return new ParsedProgram(name, deviceQubits, used, bits, marked);
  }
}
