package org.midwatch.internal.csv;

import java.util.Optional;
import org.midwatch.circuit.input.InputException;

/** The cells of one row, by the names of their columns. */
public interface TableRow {
  boolean hasColumn(String column);

  /** Empty if the column is absent or the cell is empty. */
  Optional<String> find(String column);

  String get(String column);

  /** A whole number, with or without marks between its thousands. */
  long count(String column, long lowest, long highest);

  /** A refusal that names the row's place. */
  InputException problem(String causeAndCure);
}
