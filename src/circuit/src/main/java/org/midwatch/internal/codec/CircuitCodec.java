package org.midwatch.internal.codec;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/** The stored form of a circuit: a version, then tagged operations in variable-length integers. */
public final class CircuitCodec {
  private static final int VERSION = 1;
  // Tags below VIRTUAL_Z are the 24 one-qubit Cliffords.
  private static final int VIRTUAL_Z = 24;
  private static final int MEASURE = 28;
  private static final int RESET = 29;
  private static final int DELAY = 30;
  private static final int CONDITIONAL = 32;
  private static final int PAIR_GATE = 34;
  private static final int WEYL = 127;

  private CircuitCodec() {}

  public static byte[] encode(Circuit circuit) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    put(out, VERSION, circuit.bits(), circuit.layers().size());
    for (Layer layer : circuit.layers()) {
      put(out, layer.operations().size());
      layer.operations().forEach(operation -> encode(operation, out));
    }
    if (circuit.dimension() > 2) {
      put(out, circuit.dimension());
    }
    return out.toByteArray();
  }

  /** The inverse of {@link #encode}; throws {@link IllegalArgumentException} on other bytes. */
  public static Circuit decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    try {
      if (take(in) != VERSION) {
        throw new IllegalArgumentException("the stored circuit has an unknown format version");
      }
      int bits = take(in);
      List<Layer> layers = takeList(in, () -> new Layer(takeList(in, () -> decodeOperation(in))));
      return new Circuit(bits, layers, in.hasRemaining() ? take(in) : 2);
    } catch (BufferUnderflowException | IndexOutOfBoundsException | ClassCastException e) {
      throw new IllegalArgumentException("the stored circuit is damaged", e);
    }
  }

  private static void encode(Operation operation, ByteArrayOutputStream out) {
    if (operation instanceof Gate gate) {
      put(out, gate.clifford().ordinal(), gate.qubit());
    } else if (operation instanceof VirtualZ turn) {
      put(out, VIRTUAL_Z + turn.quarterTurns(), turn.qubit());
    } else if (operation instanceof PairGate gate) {
      put(out, PAIR_GATE + gate.clifford().ordinal(), gate.first(), gate.second());
    } else if (operation instanceof Measure measure) {
      put(out, MEASURE, measure.qubit(), measure.bit());
    } else if (operation instanceof Operation.Weyl gate) {
      put(out, WEYL, gate.shift(), gate.phase(), gate.qubit());
    } else if (operation instanceof Reset reset) {
      put(out, RESET, reset.qubit());
    } else if (operation instanceof Delay delay) {
      put(out, DELAY + delay.unit().ordinal());
      out.writeBytes(ByteBuffer.allocate(Double.BYTES).putDouble(delay.length()).array());
      put(out, delay.qubit());
    } else if (operation instanceof Conditional conditional) {
      Condition condition = conditional.condition();
      put(out, CONDITIONAL + (condition.negated() ? 1 : 0));
      for (List<Integer> bits : List.of(condition.ones(), condition.zeros())) {
        put(out, bits.size());
        bits.forEach(bit -> put(out, bit));
      }
      encode(conditional.gate(), out);
    }
  }

  private static Operation decodeOperation(ByteBuffer in) {
    int tag = take(in);
    if (tag < VIRTUAL_Z) {
      return new Gate(OneQubitClifford.ofOrdinal(tag), take(in));
    } else if (tag < MEASURE) {
      return new VirtualZ(tag - VIRTUAL_Z, take(in));
    } else if (tag == MEASURE) {
      return new Measure(take(in), take(in));
    } else if (tag == WEYL) {
      return new Operation.Weyl(take(in), take(in), take(in));
    } else if (tag == RESET) {
      return new Reset(take(in));
    } else if (tag < CONDITIONAL) {
      return new Delay(in.getDouble(), Delay.Unit.values()[tag - DELAY], take(in));
    } else if (tag < PAIR_GATE) {
      Condition condition =
          new Condition(
              takeList(in, () -> take(in)), takeList(in, () -> take(in)), tag > CONDITIONAL);
      return new Conditional(condition, (Unitary) decodeOperation(in));
    }
    return new PairGate(TwoQubitClifford.values()[tag - PAIR_GATE], take(in), take(in));
  }

  private static void put(ByteArrayOutputStream out, int... numbers) {
    for (int number : numbers) {
      int rest = number;
      for (; rest >= 0x80; rest >>>= 7) {
        out.write(rest | 0x80);
      }
      out.write(rest);
    }
  }

  private static int take(ByteBuffer in) {
    int number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      number |= (next & 0x7f) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  private static <T> List<T> takeList(ByteBuffer in, Supplier<T> element) {
    List<T> list = new ArrayList<>();
    for (int left = take(in); left > 0; left--) {
      list.add(element.get());
    }
    return list;
  }
}
