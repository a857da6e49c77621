package org.midwatch.science.internal.protocols.depumping;

import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.internal.csv.TableRow;
import org.midwatch.internal.tables.TableAnalysis;
import org.midwatch.science.result.SiteResult;

/** A table of how many bright ions survived. */
final class CountTable implements TableAnalysis {
  private static final long MOST_SHOTS = 1_000_000_000_000L;

  private final BrightStateCounts counts = new BrightStateCounts();

  @Override
  public List<String> requiredColumns() {
    return List.of("qubit", "measurements", "shots", "survived");
  }

  @Override
  public void add(TableRow row) {
    long shots = row.count("shots", 1, MOST_SHOTS);
    counts.add(
        (int) row.count("qubit", 0, Circuit.MAX_QUBITS - 1),
        (int) row.count("measurements", 0, Integer.MAX_VALUE),
        shots,
        row.count("survived", 0, shots));
  }

  @Override
  public List<SiteResult> finish() {
    return counts.results();
  }
}
