package org.midwatch.app.internal.store;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.records.DeviceFault;
import org.midwatch.science.result.Diagnosis;

/** One device's faults. Whoever changes them holds {@link ReviewTable#lock}. */
public final class FaultTable {
  private final Database database;
  private final String device;

  FaultTable(Database database, String device) {
    this.database = database;
    this.device = device;
  }

  /** By kind, those that spoil most first, and then by qubit. */
  public List<DeviceFault> all() {
    return database
        .query(
            "SELECT * FROM faults WHERE device = ? ORDER BY qubits",
            row ->
                new DeviceFault(
                    Diagnosis.Kind.valueOf(row.getString("kind")),
                    Columns.integers(row.getString("qubits")),
                    row.getInt("alert"),
                    List.of(Columns.fromJson(row.getString("sites"), DeviceFault.Site[].class)),
                    row.getInt("clear_runs"),
                    row.getBoolean("intermittent")),
            device)
        .stream()
        .sorted(
            Comparator.comparing(DeviceFault::kind)
                .thenComparingInt(fault -> fault.qubits().stream().findFirst().orElse(-1)))
        .toList();
  }

  public void replace(Collection<DeviceFault> faults) {
    database.write(
        handle -> {
          handle.execute("DELETE FROM faults WHERE device = ?", device);
          for (DeviceFault fault : faults) {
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
