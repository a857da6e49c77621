package org.midwatch.ibm;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.provider.Template;

/**
 * Circuits of one template, as one program with a table of angles. Only the columns in which they
 * differ become parameters; the others are written into the program.
 */
final class Sweep implements JobEntry {
  private static final double[] RADIANS = {0, Math.PI / 2, Math.PI, -Math.PI / 2};

  private final List<Template.Row> rows;
  private final int[] varying;
  private final Circuit circuit;
  private final List<Optional<String>> parameterOfTurn = new ArrayList<>();

  /** The rows share a template, which has at least one column. */
  Sweep(List<Template.Row> rows) {
    this.rows = rows;
    Template.Row first = rows.get(0);
    Circuit template = first.template().circuit();
    BitSet differs = new BitSet();
    int columns = columnsOf(template).size();
    for (Template.Row row : rows) {
      for (int column = differs.nextClearBit(0);
          column < columns;
          column = differs.nextClearBit(column + 1)) {
        differs.set(column, row.quarterTurns(column) != first.quarterTurns(column));
      }
    }
    // A table without columns cannot be trusted to keep its number of rows.
    if (differs.isEmpty()) {
      differs.set(0);
    }
    varying = differs.stream().toArray();
    List<Layer> layers = new ArrayList<>();
    int column = 0;
    int parameter = 0;
    for (Layer layer : template.layers()) {
      List<Operation> operations = new ArrayList<>();
      for (Operation operation : layer.operations()) {
        if (operation instanceof VirtualZ turn) {
          if (differs.get(column) || first.quarterTurns(column) != 0) {
            operations.add(new VirtualZ(first.quarterTurns(column), turn.qubit()));
            parameterOfTurn.add(
                differs.get(column) ? Optional.of(name(parameter++)) : Optional.empty());
          }
          column++;
        } else {
          operations.add(operation);
        }
      }
      layers.add(new Layer(operations));
    }
    circuit = new Circuit(template.bits(), layers);
  }

  /** A circuit's unguarded turns about Z, in order. */
  static List<VirtualZ> columnsOf(Circuit circuit) {
    return circuit
        .operations()
        .filter(VirtualZ.class::isInstance)
        .map(VirtualZ.class::cast)
        .toList();
  }

  static double radians(int quarterTurns) {
    return RADIANS[quarterTurns];
  }

  @Override
  public Circuit circuit() {
    return circuit;
  }

  @Override
  public Optional<String> parameterOf(int turn) {
    return parameterOfTurn.get(turn);
  }

  @Override
  public String openQasm() {
    return SweepQasm.write(this);
  }

  @Override
  public List<Integer> tableShape() {
    return List.of(rows.size(), parameters());
  }

  int parameters() {
    return varying.length;
  }

  /** Padded with zeros, because IBM matches a table's columns to the names sorted as text. */
  String name(int parameter) {
    String digits = Integer.toString(parameter);
    return "p" + "0".repeat(Integer.toString(parameters()).length() - digits.length()) + digits;
  }

  @Override
  public void writeTable(OutputStream out) throws IOException {
    ByteBuffer line =
        ByteBuffer.allocate(Double.BYTES * parameters()).order(ByteOrder.LITTLE_ENDIAN);
    for (Template.Row row : rows) {
      line.clear();
      for (int column : varying) {
        line.putDouble(radians(row.quarterTurns(column)));
      }
      out.write(line.array());
    }
  }
}
