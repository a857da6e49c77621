package org.midwatch.app.internal.records;

import java.util.List;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.Target;

/**
 * Where a run's shots come from.
 *
 * @param device for a twin, the device that it stands in for
 * @param fixedPlaces false where qubit numbers are only names in the program
 * @param calibrationDate empty if the device has no calibration
 * @param fallbackReason empty unless the route is {@code FALLBACK}
 */
public record RunOrigin(
    String provider,
    String device,
    DataSource source,
    Route route,
    boolean fixedPlaces,
    String measureInstruction,
    String calibrationDate,
    String fallbackReason) {
  private static final String FIT = "fit";

  /** How the circuits reached what ran them. */
  public enum Route {
    PROVIDER,
    DRY_RUN,
    FALLBACK,
    IMPORT;

    public boolean usesTwin() {
      return this == DRY_RUN || this == FALLBACK;
    }
  }

  public static RunOrigin of(String provider, Target target, Route route, String fallbackReason) {
    Device device = target.device();
    return new RunOrigin(
        provider,
        device.name(),
        route.usesTwin() ? DataSource.SIMULATOR : target.source(),
        route,
        device.fixedPlaces(),
        target.measureInstruction(),
        device.calibration().map(Calibration::date).orElse(""),
        fallbackReason);
  }

  /** Of data that were taken without Midwatch, and whose results alone are stored. */
  public static RunOrigin ofFit(String device, boolean simulated) {
    return new RunOrigin(
        FIT,
        device,
        simulated ? DataSource.SIMULATOR : DataSource.HARDWARE,
        Route.IMPORT,
        true,
        "measure",
        "",
        "");
  }

  public boolean isFit() {
    return route == Route.IMPORT && provider.equals(FIT);
  }

  /** For an alert that comes when nothing is known but the provider. */
  public static RunOrigin ofUnknownDevice(String provider, boolean simulated) {
    return new RunOrigin(
        provider,
        provider,
        simulated ? DataSource.SIMULATOR : DataSource.HARDWARE,
        Route.PROVIDER,
        true,
        "",
        "",
        "");
  }

  public boolean isSimulated() {
    return source != DataSource.HARDWARE;
  }

  /** The words that mark every view of data that no real machine gave; empty for hardware. */
  public String stamp() {
    return switch (source) {
      case HARDWARE -> "";
      case EMULATOR -> "SIMULATED (vendor's emulator)";
      case MOCK -> "SIMULATED (vendor's mock)";
      case SIMULATOR ->
          route == Route.FALLBACK
              ? "SIMULATED (fallback)"
              : route == Route.DRY_RUN ? "SIMULATED (dry run)" : "SIMULATED";
    };
  }

  /** A site in words, which do not suggest a place where there is none. */
  public String describe(List<Integer> qubits) {
    return qubits.isEmpty()
        ? "all qubits"
        : (fixedPlaces ? "" : "program ")
            + (qubits.size() == 1 ? "qubit " : "qubits ")
            + NumberText.qubits(qubits, ", ");
  }
}
