package org.midwatch.internal.codec;

import java.util.ArrayList;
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

  private TemplateCodec() {}

  /** The circuit with the identity in place of each one-qubit gate that no condition guards. */
  public static Circuit template(Circuit circuit) {
    return fill(circuit, new byte[lengthFor(countGates(circuit))]);
  }

  /** Whether a circuit has this template, which is quicker to see than to make its own. */
  public static boolean fits(Circuit template, Circuit circuit) {
    boolean same =
        template.bits() == circuit.bits()
            && template.dimension() == circuit.dimension()
            && template.layers().size() == circuit.layers().size();
    for (int layer = 0; same && layer < template.layers().size(); layer++) {
      same =
          fits(template.layers().get(layer).operations(), circuit.layers().get(layer).operations());
    }
    return same;
  }

  /** What fills a circuit's template. */
  public static byte[] gates(Circuit circuit) {
    int count = countGates(circuit);
    byte[] gates = new byte[lengthFor(count)];
    int next = 0;
    for (Layer layer : circuit.layers()) {
      for (Operation operation : layer.operations()) {
        if (operation instanceof Gate gate) {
          int ordinal = gate.clifford().ordinal();
          gates[next] = (byte) (ordinal >> 2);
          gates[count + next / GATES_PER_BYTE] |= (byte) ((ordinal & 3) << shift(next));
          next++;
        }
      }
    }
    return gates;
  }

  /** Throws {@link IllegalArgumentException} if the gates are not of this template. */
  public static Circuit fill(Circuit template, byte[] gates) {
    int count = countGates(template);
    if (gates.length != lengthFor(count)) {
      throw new IllegalArgumentException("the stored gates do not fit their template");
    }
    List<Layer> layers = new ArrayList<>();
    int next = 0;
    for (Layer layer : template.layers()) {
      Operation[] operations = layer.operations().toArray(new Operation[0]);
      int first = next;
      for (int index = 0; index < operations.length; index++) {
        if (operations[index] instanceof Gate gate) {
          operations[index] = new Gate(clifford(gates, count, next++), gate.qubit());
        }
      }
      layers.add(next == first ? layer : Layer.of(operations));
    }
    return new Circuit(template.bits(), layers, template.dimension());
  }

  private static OneQubitClifford clifford(byte[] gates, int count, int gate) {
    int ordinal =
        ((gates[gate] & 0xff) << 2) | ((gates[count + gate / GATES_PER_BYTE] >> shift(gate)) & 3);
    if (ordinal >= CLIFFORDS) {
      throw new IllegalArgumentException("a stored gate is no Clifford");
    }
    return OneQubitClifford.ofOrdinal(ordinal);
  }

  private static boolean fits(List<Operation> template, List<Operation> layer) {
    boolean same = template.size() == layer.size();
    for (int index = 0; same && index < layer.size(); index++) {
      same =
          template.get(index) instanceof Gate blank
              ? layer.get(index) instanceof Gate gate && gate.qubit() == blank.qubit()
              : template.get(index).equals(layer.get(index));
    }
    return same;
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
