package org.midwatch.circuit.qasm;

import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;

/**
 * Reads the Clifford subset of OpenQASM 3 and 2, with conditions. Anything else is refused with an
 * {@link org.midwatch.circuit.input.InputException} that gives its line and column.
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
  }

  /** How many qubits and bits a program declared. One that writes {@code $n} declares no qubits. */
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
