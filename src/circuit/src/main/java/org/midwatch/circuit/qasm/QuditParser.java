package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;

/** Reads the few statements in which a circuit on qudits is written. */
final class QuditParser {

  private final Lexer lexer;
  private final Registers qudits;
  private final Registers bits;
  private final List<Layer> layers = new ArrayList<>();
  private final List<Operation> open = new ArrayList<>();
  private final int dimension;

  QuditParser(Lexer lexer, int dimension) {
    this.lexer = lexer;
    this.dimension = dimension;
    qudits = new Registers(lexer, "qubit", Circuit.MAX_QUBITS);
    bits = new Registers(lexer, "bit", ClassicalBits.MAX_BITS);
  }

  Circuit parse() {
    if (!lexer.skip("OPENQASM")
        || !lexer.skip("3.0")
        || !lexer.skip(";")
        || lexer.peek().kind() != Lexer.Kind.PRAGMA
        || !lexer.peek().text().matches("dimension\\s+" + dimension + "\\s*(//.*)?")) {
      throw lexer.problem(
          lexer.peek(),
          "this is no circuit on qudits of dimension "
              + dimension
              + "; begin with 'OPENQASM 3.0;' and 'pragma dimension "
              + dimension
              + "'");
    }
    lexer.take();
    while (lexer.peek().kind() != Lexer.Kind.END) {
      statement(lexer.name());
      lexer.expect(";");
    }
    layers.add(new Layer(open));
    return new Circuit(bits.count(), layers, dimension);
  }

  private void statement(Lexer.Token first) {
    if (first.is("qubit") || first.is("bit")) {
      lexer.expect("[");
      int size = lexer.wholeNumber();
      lexer.expect("]");
      (first.is("bit") ? bits : qudits).declare(lexer.name(), size);
    } else if (first.is("barrier")) {
      do {
        qudits.select(lexer.name());
      } while (lexer.skip(","));
      layers.add(new Layer(open));
      open.clear();
    } else if (first.is("weyl")) {
      lexer.expect("(");
      int shift = lexer.wholeNumber() % dimension;
      lexer.expect(",");
      int phase = lexer.wholeNumber() % dimension;
      lexer.expect(")");
      qudits
          .select(lexer.name())
          .forEach(qudit -> open.add(new Operation.Weyl(shift, phase, qudit)));
    } else if (bits.has(first)) {
      measurement(first);
    } else {
      throw lexer.problem(
          first, first.described() + " does not act on qudits; use weyl, measure and barrier");
    }
  }

  private void measurement(Lexer.Token register) {
    List<Integer> digit = bits.select(register);
    lexer.expect("=");
    lexer.expect("measure");
    List<Integer> measured = qudits.select(lexer.name());
    int width = Circuit.bitsPerDigit(dimension);
    if (measured.size() != 1 || digit.size() != width) {
      throw lexer.problem(
          register,
          "a qudit's outcome takes "
              + width
              + " bits; write 'c[0:"
              + (width - 1)
              + "] = measure q[0];'");
    }
    open.add(new Operation.Measure(measured.get(0), digit.get(0)));
  }
}
