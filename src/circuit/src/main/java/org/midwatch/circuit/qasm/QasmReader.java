package org.midwatch.circuit.qasm;

import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;

/**
 * Reads OpenQASM 3 and 2 as far as they can be written out as Cliffords and conditions. Anything
 * else is refused with an {@link InputException} that gives its line and column.
 */
public final class QasmReader {
  private QasmReader() {}

  /** Receives a program as it is read, so that none has to be held whole. */
  public interface Listener {
    /** An operation, with the place of the statement that it comes from. */
    void operation(Operation operation, int line, int column);

    void barrier();

    /** A barrier with its place and the qubits that it names, which are none if it is on all. */
    default void barrier(List<Integer> qubits, int line, int column) {
      barrier();
    }

    /** Something that is not used as written and could have changed the result, with its place. */
    default void note(String message) {}

    /** A time that the program leaves to a scheduler, and that is therefore missing. */
    default void unscheduled(String place, String causeAndCure) {
      note(place + ": " + causeAndCure);
    }

    /**
     * Called last, if the bits that the program declares are not simply those that its measurements
     * write: it computes some, or a subroutine has its own.
     *
     * @param place where that first happens
     * @param declared turns the record that the operations write into the declared bits
     */
    default void computedBits(String place, UnaryOperator<ShotTable> declared) {
      throw new InputException(
          place,
          "here each bit can be set only by a measurement, and each measurement needs a declared"
              + " bit; write 'c[0] = measure q[0];'");
    }
  }

  /**
   * How many qubits a program declared, which are none if it writes {@code $n}, and how many bits
   * its operations may use.
   */
  public record Declarations(int qubits, int bits) {}

  public static Declarations read(String name, Reader text, Listener listener) {
    return new ProgramParser(new Lexer(name, text), listener).parse();
  }

  /** A program on qudits of this dimension, as {@link QasmWriter#REGISTER} writes it. */
  public static Circuit readQudits(String name, String text, int dimension) {
    return new QuditParser(new Lexer(name, new StringReader(text)), dimension).parse();
  }

  /** The whole program. Every barrier, whatever qubits it names, ends a layer. */
  public static Circuit read(String name, String text) {
    List<Layer> layers = new ArrayList<>();
    List<Operation> open = new ArrayList<>();
    Listener collector =
        new Listener() {
          @Override
          public void operation(Operation operation, int line, int column) {
            open.add(operation);
          }

          @Override
          public void barrier() {
            if (!open.isEmpty()) {
              layers.add(new Layer(open));
              open.clear();
            }
          }
        };
    Declarations declared = read(name, new StringReader(text), collector);
    collector.barrier();
    return new Circuit(declared.bits(), layers);
  }
}
