package org.midwatch.app.internal.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.midwatch.app.internal.plot.DeviceMap;
import org.midwatch.app.internal.plot.Drawing;
import org.midwatch.app.internal.text.NumberText;

/** One map of a device's qubits and pairs, each from the experiment that covers most of them. */
public final class DeviceOverviewMap {
  private DeviceOverviewMap() {}

  /** Empty where qubits have no places, or there is nothing to compare. */
  public static Optional<Drawing> draw(DeviceSummary device, AvoidList avoid) {
    List<DeviceMap.Site> drawn = new ArrayList<>();
    Set<String> titles = new LinkedHashSet<>();
    for (int size : List.of(1, 2)) {
      device.experiments().stream()
          .filter(experiment -> !experiment.ranked(size).isEmpty())
          // One that the vendor has figures for measures the parts themselves, and not crosstalk.
          .max(
              Comparator.comparing(
                      (ExperimentSummary experiment) -> experiment.factorOverVendor().isPresent())
                  .thenComparingInt(experiment -> experiment.ranked(size).size()))
          .ifPresent(
              experiment -> {
                titles.add(experiment.history().metric() + " of " + experiment.name());
                experiment
                    .ranked(size)
                    .forEach(
                        (site, found) -> drawn.add(site(device, avoid, site, Optional.of(found))));
                experiment.lostSites().stream()
                    .filter(site -> site.size() == size)
                    .forEach(site -> drawn.add(site(device, avoid, site, Optional.empty())));
              });
    }
    List<Integer> ringed =
        device.qubits().stream()
            .filter(
                qubit ->
                    avoid.ownReason(List.of(qubit)).isPresent()
                        && !device.deadQubits().contains(qubit))
            .toList();
    return device
        .chip()
        .filter(chip -> device.hasPlaces() && drawn.size() > 1)
        .map(
            chip ->
                new DeviceMap(chip, ringed)
                    .draw(
                        titles.size() == 1
                            ? titles.iterator().next()
                            : "error of each qubit and pair",
                        drawn,
                        List.of(),
                        device.device().origin().stamp()));
  }

  private static DeviceMap.Site site(
      DeviceSummary device, AvoidList avoid, List<Integer> site, Optional<SiteMeasurement> found) {
    return new DeviceMap.Site(
        site,
        found.stream().mapToDouble(SiteMeasurement::rate).findFirst(),
        avoid.ownReason(site).isPresent(),
        device.device().origin().describe(site)
            + ": "
            + found.map(one -> NumberText.of(one.headline().metric())).orElse("no result"),
        device.link(site));
  }
}
