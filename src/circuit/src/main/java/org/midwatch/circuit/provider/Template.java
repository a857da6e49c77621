package org.midwatch.circuit.provider;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;

/**
 * What lowered circuits share when they differ only in their turns about Z, as the twirls of one
 * circuit do. A job can hold it once, with a table that has a row for each circuit.
 */
public interface Template {
  /** Equal for equal templates, in any process, and otherwise different. */
  long key();

  /**
   * The circuit. Its unguarded {@link Operation.VirtualZ} turns are the table's columns, in order,
   * and their angles here mean nothing.
   */
  Circuit circuit();

  /** The most that it takes of {@link JobLimits#textLength}, once for all its rows. */
  long textLength();

  /** The most that each row of its table takes of {@link JobLimits#textLength}. */
  long rowLength();

  /** One circuit of a template. */
  interface Row {
    Template template();

    /** The angle in a column, from 0 to 3. */
    int quarterTurns(int column);

    /** The program that runs this circuit alone. */
    String text();

    /** The length of {@link #text}, which need not be written for it. */
    long textLength();

    /** The template with this row's angles, and without its turns by no angle. */
    default Circuit circuit() {
      Circuit shared = template().circuit();
      List<Layer> layers = new ArrayList<>();
      int column = 0;
      for (Layer layer : shared.layers()) {
        List<Operation> bound = new ArrayList<>(layer.operations().size());
        for (Operation operation : layer.operations()) {
          if (operation instanceof Operation.VirtualZ turn) {
            int quarterTurns = quarterTurns(column++);
            if (quarterTurns != 0) {
              bound.add(new Operation.VirtualZ(quarterTurns, turn.qubit()));
            }
          } else {
            bound.add(operation);
          }
        }
        layers.add(new Layer(bound));
      }
      return new Circuit(shared.bits(), layers);
    }
  }
}
