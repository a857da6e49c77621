package org.midwatch.internal.codec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.pauli.OneQubitClifford;

/**
 * Stores a circuit as a template, which all its twirls share, and the one-qubit gates that fill it.
 *
 * <p>The table of Cliffords comes in fours that differ by a Pauli, so a twirl changes only the two
 * low bits of a gate's ordinal. The rest comes first, a byte for each gate, since it repeats and
 * compresses well. The low bits follow, four gates to a byte, the first gate lowest.
 */
public final class TemplateCodec {
  private static final int GATES_PER_BYTE = 4;
  private static final int CLIFFORDS = OneQubitClifford.values().length;

  /** The two parts of a circuit. */
  public static final class Parts {
    private final byte[] template;
    private final byte[] gates;

    private Parts(byte[] template, byte[] gates) {
      this.template = template;
      this.gates = gates;
    }

    /**
     * For {@link CircuitCodec}: the circuit with the identity for each unguarded one-qubit gate.
     */
    public byte[] template() {
      return template;
    }

    public byte[] gates() {
      return gates;
    }
  }

  private TemplateCodec() {}

  public static Parts split(Circuit circuit) {
    int count = countGates(circuit);
    byte[] gates = new byte[lengthFor(count)];
    List<Layer> layers = new ArrayList<>();
    int next = 0;
    for (Layer layer : circuit.layers()) {
      Operation[] operations = layer.operations().toArray(new Operation[0]);
      for (int index = 0; index < operations.length; index++) {
        if (operations[index] instanceof Gate gate) {
          int ordinal = gate.clifford().ordinal();
          gates[next] = (byte) (ordinal >> 2);
          gates[count + next / GATES_PER_BYTE] |= (byte) ((ordinal & 3) << shift(next));
          next++;
          operations[index] = new Gate(OneQubitClifford.I, gate.qubit());
        }
      }
      layers.add(new Layer(Arrays.asList(operations)));
    }
    return new Parts(
        CircuitCodec.encode(new Circuit(circuit.bits(), layers, circuit.dimension())), gates);
  }

  /** The inverse of {@link #split}; throws {@link IllegalArgumentException} on other gates. */
  public static Circuit fill(Circuit template, byte[] gates) {
    int count = countGates(template);
    if (gates.length != lengthFor(count)) {
      throw new IllegalArgumentException("the stored gates do not fit their template");
    }
    List<Layer> layers = new ArrayList<>();
    int next = 0;
    for (Layer layer : template.layers()) {
      Operation[] operations = layer.operations().toArray(new Operation[0]);
      for (int index = 0; index < operations.length; index++) {
        if (operations[index] instanceof Gate gate) {
          int ordinal =
              ((gates[next] & 0xff) << 2)
                  | ((gates[count + next / GATES_PER_BYTE] >> shift(next)) & 3);
          if (ordinal >= CLIFFORDS) {
            throw new IllegalArgumentException("a stored gate is no Clifford");
          }
          next++;
          operations[index] = new Gate(OneQubitClifford.ofOrdinal(ordinal), gate.qubit());
        }
      }
      layers.add(new Layer(Arrays.asList(operations)));
    }
    return new Circuit(template.bits(), layers, template.dimension());
  }

  private static int countGates(Circuit circuit) {
    int count = 0;
    for (Layer layer : circuit.layers()) {
      for (Operation operation : layer.operations()) {
        count += operation instanceof Gate ? 1 : 0;
      }
    }
    return count;
  }

  private static int lengthFor(int count) {
    return count + (count + GATES_PER_BYTE - 1) / GATES_PER_BYTE;
  }

  private static int shift(int gate) {
    return 2 * (gate % GATES_PER_BYTE);
  }
}
