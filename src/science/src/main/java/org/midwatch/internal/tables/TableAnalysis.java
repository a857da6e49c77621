package org.midwatch.internal.tables;

import java.util.List;
import org.midwatch.internal.csv.TableRow;
import org.midwatch.science.result.SiteResult;

/** Takes the rows of a table one at a time. */
public interface TableAnalysis {
  List<String> requiredColumns();

  default List<String> optionalColumns() {
    return List.of();
  }

  /** Throws the row's {@link TableRow#problem} if it cannot be used. */
  void add(TableRow row);

  /** A result for each qubit, after one for all of them if they can be pooled. */
  List<SiteResult> finish();
}
