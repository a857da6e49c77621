package org.midwatch.app.internal.summary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.internal.drift.Shift;

/** The qubits and pairs to keep out of today's circuits, each with its gravest reason. */
public final class AvoidList {
  private final Map<List<Integer>, String> reasons = new LinkedHashMap<>();

  /** Empty for a machine that moves its qubits, where a number cannot be avoided. */
  public AvoidList(DeviceSummary device) {
    if (!device.hasPlaces()) {
      return;
    }
    device
        .faults()
        .forEach(fault -> add(fault.qubits().stream().limit(1).toList(), fault.kind().label()));
    for (Alert alert : device.alerts()) {
      if (alert.direction() == Shift.Direction.WORSE) {
        FixList.partsOf(alert)
            .forEach(
                part -> add(part, alert.kind() == Alert.Kind.LIMIT ? "past a limit" : "got worse"));
      }
    }
    Outliers.fromTheMedian(device)
        .forEach(outlier -> add(outlier.part(), "over " + Outliers.FACTOR + "× typical"));
    Outliers.fromTheVendor(device)
        .forEach(outlier -> add(outlier.part(), "worse than the vendor states"));
    device
        .experiments()
        .forEach(experiment -> experiment.lostSites().forEach(site -> add(site, "no result")));
    device.deadQubits().forEach(qubit -> add(List.of(qubit), "out of order"));
    device.couplers(coupler -> !coupler.working()).forEach(pair -> add(pair, "out of order"));
    reasons
        .keySet()
        .removeAll(
            reasons.keySet().stream()
                .filter(part -> part.size() > 1 && reasonOfAQubit(part).isPresent())
                .toList());
  }

  /** By reason, and within each by number. A pair is left out if one of its qubits is listed. */
  public Map<String, List<List<Integer>>> byReason() {
    Map<String, List<List<Integer>>> grouped = new LinkedHashMap<>();
    reasons.forEach(
        (part, reason) -> grouped.computeIfAbsent(reason, unused -> new ArrayList<>()).add(part));
    grouped.values().forEach(parts -> parts.sort(DeviceTable.BY_QUBITS));
    return grouped;
  }

  /** Why a site is to be avoided, for its own sake or for that of one of its qubits. */
  public Optional<String> reason(List<Integer> site) {
    return ownReason(site).or(() -> reasonOfAQubit(site));
  }

  public Optional<String> ownReason(List<Integer> site) {
    return Optional.ofNullable(reasons.get(site.stream().sorted().toList()));
  }

  private Optional<String> reasonOfAQubit(List<Integer> site) {
    return site.stream()
        .flatMap(
            qubit ->
                ownReason(List.of(qubit)).map(reason -> "qubit " + qubit + ": " + reason).stream())
        .findFirst();
  }

  private void add(List<Integer> part, String reason) {
    if (part.size() == 1 || part.size() == 2) {
      reasons.putIfAbsent(part.stream().sorted().toList(), reason);
    }
  }
}
