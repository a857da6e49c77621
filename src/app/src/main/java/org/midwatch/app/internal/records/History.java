package org.midwatch.app.internal.records;

import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.internal.drift.SiteName;

/**
 * The nights of one experiment definition on one device.
 *
 * @param experiment its name in the latest run
 * @param run the latest that was not a remeasurement
 */
public record History(int id, int nights, String experiment, String subject, String run) {

  /**
   * What one run added: a row of the table {@code looks}.
   *
   * @param night shared by a run and its remeasurement
   * @param median of the sites' headlines; empty for a remeasurement
   */
  public record Entry(
      int history,
      int review,
      int night,
      String run,
      Instant started,
      String experiment,
      OptionalDouble median) {}

  /**
   * The device and the way of measuring, with which the key of each of a run's histories starts.
   */
  public static String device(Run run) {
    RunOrigin origin = run.origin();
    // A simulator's noise is set by its plan, so each plan counts as a device.
    return String.join(
        "\n",
        origin.source().name(),
        origin.device(),
        origin.measureInstruction(),
        origin.source() == DataSource.SIMULATOR ? run.plan().name() : "");
  }

  /** A site as histories and addresses spell it. */
  public static String site(List<Integer> qubits) {
    return SiteName.of(qubits);
  }

  public static List<Integer> qubits(String site) {
    return SiteName.qubits(site);
  }
}
