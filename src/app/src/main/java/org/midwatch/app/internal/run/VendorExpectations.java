package org.midwatch.app.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.app.internal.records.VendorFigures;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.internal.stated.StatedErrors;

/** Collects what a calibration says of a run's sites, so that its results can stand beside that. */
final class VendorExpectations {
  private VendorExpectations() {}

  static VendorFigures of(Calibration calibration, List<RunDesign.Group> groups) {
    List<VendorFigures.Site> sites = new ArrayList<>();
    for (RunDesign.Group group : groups) {
      if (group.planned().experiment() instanceof StatedErrors experiment) {
        for (List<Integer> site : group.stored().sites()) {
          experiment
              .stated(calibration, site)
              .filter(stated -> calibration.isWholeFor(site))
              .ifPresent(
                  stated ->
                      sites.add(
                          new VendorFigures.Site(
                              group.stored().experiment(),
                              site,
                              stated.metric(),
                              (float) stated.value())));
        }
      }
    }
    return VendorFigures.of(calibration, sites);
  }
}
