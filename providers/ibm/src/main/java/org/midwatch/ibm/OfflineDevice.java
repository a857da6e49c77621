package org.midwatch.ibm;

import java.util.function.Consumer;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.calibration.IbmSnapshot;

/** Chooses the best description of a device that can be had without asking IBM. */
record OfflineDevice(IbmSettings settings, SnapshotCache cache, Consumer<String> warnings) {
  IbmSnapshot describe() {
    return cache
        .read()
        .or(() -> settings.section().find("calibration").map(this::fromPlan))
        .orElseGet(this::generic);
  }

  private IbmSnapshot fromPlan(Setting files) {
    IbmSnapshot snapshot = IbmSnapshot.read(files);
    String described = snapshot.device().name();
    if (!settings.isMock() && !described.equals(settings.device())) {
      warnings.accept(
          files.place()
              + ": these files describe "
              + described
              + ", not "
              + settings.device()
              + "; give the device's own for a true check or dry run");
    }
    return snapshot;
  }

  private IbmSnapshot generic() {
    warnings.accept(
        "no calibration of "
            + settings.device()
            + " is at hand, so "
            + GenericDevice.DESCRIPTION
            + " stands in; run once on the device, or name its files under 'calibration'");
    return GenericDevice.named(settings.device());
  }
}
