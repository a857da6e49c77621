package org.midwatch.app.internal.store;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.midwatch.science.result.Diagnosis;

/** One device's faults. Whoever changes them holds {@link Reviews#lock}. */
public final class Faults {
  private final Database database;
  private final String device;

  Faults(Database database, String device) {
    this.database = database;
    this.device = device;
  }

  /** By kind, those that spoil most first, and then by qubit. */
  public List<Fault> all() {
    return database
        .read(
            handle ->
                handle
                    .select("SELECT * FROM faults WHERE device = ? ORDER BY qubits", device)
                    .map(
                        (row, context) ->
                            new Fault(
                                Diagnosis.Kind.valueOf(row.getString("kind")),
                                Columns.integers(row.getString("qubits")),
                                row.getInt("alert"),
                                List.of(
                                    Columns.fromJson(row.getString("sites"), Fault.Site[].class)),
                                row.getInt("clear_runs"),
                                row.getBoolean("intermittent")))
                    .list())
        .stream()
        .sorted(
            Comparator.comparing(Fault::kind)
                .thenComparingInt(fault -> fault.qubits().stream().findFirst().orElse(-1)))
        .toList();
  }

  public void replace(Collection<Fault> faults) {
    database.write(
        handle -> {
          handle.execute("DELETE FROM faults WHERE device = ?", device);
          for (Fault fault : faults) {
            handle.execute(
                "INSERT INTO faults (device, kind, qubits, alert, sites, clear_runs, intermittent)"
                    + " VALUES (?, ?, ?, ?, ?, ?, ?)",
                device,
                fault.kind().name(),
                Columns.json(fault.qubits()),
                fault.alert(),
                Columns.json(fault.sites()),
                fault.clearRuns(),
                fault.intermittent());
          }
        });
  }
}
