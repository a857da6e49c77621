package org.midwatch.app.internal.summary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.app.internal.records.DeviceFault;
import org.midwatch.app.internal.records.VendorFigures;
import org.midwatch.app.internal.store.Store;

/**
 * All that is known of a device now.
 *
 * @param chip empty if all its shots were imported
 * @param vendor the figures of the latest run that has any
 * @param alerts the open ones
 * @param faults the diagnoses that have not gone
 */
public record DeviceSummary(
    MeasuredDevice device,
    List<ExperimentSummary> experiments,
    Optional<Chip> chip,
    VendorFigures vendor,
    List<Alert> alerts,
    List<DeviceFault> faults) {

  public static DeviceSummary of(Store store, MeasuredDevice device) {
    Map<String, VendorFigures> byRun = new HashMap<>();
    Function<String, VendorFigures> vendorOfRun =
        run -> byRun.computeIfAbsent(run, store.runs()::vendorFigures);
    List<ExperimentSummary> experiments =
        device.current().stream()
            .map(experiment -> ExperimentSummary.of(store, experiment, vendorOfRun))
            .toList();
    List<String> runs =
        device.current().stream().map(experiment -> experiment.run().id()).distinct().toList();
    return new DeviceSummary(
        device,
        experiments,
        // A code's fit knows only its own corner of the chip.
        runs.stream()
            .flatMap(run -> store.runs().chip(run).stream())
            .max(Comparator.comparingInt(chip -> chip.couplers().size())),
        runs.stream()
            .map(vendorOfRun)
            .filter(figures -> !figures.qubits().isEmpty())
            .findFirst()
            .orElse(VendorFigures.NONE),
        store.alerts().open().stream().filter(device::concerns).toList(),
        experiments.stream()
            .flatMap(experiment -> experiment.history().faults().stream())
            .distinct()
            .toList());
  }

  /** Whether a qubit's number names the same qubit every night. */
  public boolean hasPlaces() {
    return device.origin().fixedPlaces();
  }

  /** Those of a calibrated chip, and any other that was measured. */
  public NavigableSet<Integer> qubits() {
    NavigableSet<Integer> qubits = new TreeSet<>();
    chip.stream()
        .flatMap(known -> known.couplers().stream())
        .forEach(coupler -> qubits.addAll(List.of(coupler.first(), coupler.second())));
    sites().forEach(qubits::addAll);
    return qubits;
  }

  /** The working qubits that are in no site, and of which nothing is known. */
  public List<Integer> unmeasuredQubits() {
    NavigableSet<Integer> qubits = qubits();
    sites().forEach(site -> site.forEach(qubits::remove));
    deadQubits().forEach(qubits::remove);
    return List.copyOf(qubits);
  }

  /** Those that name one of these qubits first, as the one that is harmed. */
  public List<DeviceFault> faultsOf(List<Integer> site) {
    return faults.stream()
        .filter(fault -> fault.qubits().stream().limit(1).anyMatch(site::contains))
        .toList();
  }

  /** To a qubit's own page or, for a larger site, to its history. */
  public String link(List<Integer> site) {
    if (site.size() == 1) {
      return device.link(site.get(0));
    }
    return experiments.stream()
        .flatMap(
            experiment ->
                Stream.of(site, reversed(site))
                    .flatMap(order -> experiment.at(order).stream())
                    .map(found -> experiment.history().link(found.headline())))
        .findFirst()
        .orElseGet(() -> site.isEmpty() ? device.link() : device.link(site.get(0)));
  }

  Stream<List<Integer>> sites() {
    return experiments.stream().flatMap(ExperimentSummary::allSites).distinct();
  }

  List<Integer> deadQubits() {
    return chip.map(Chip::deadQubits).orElse(List.of());
  }

  Stream<List<Integer>> couplers(Predicate<Chip.Coupler> chosen) {
    return chip.stream()
        .flatMap(known -> known.couplers().stream())
        .filter(chosen)
        .map(coupler -> List.of(coupler.first(), coupler.second()));
  }

  static List<Integer> reversed(List<Integer> site) {
    List<Integer> copy = new ArrayList<>(site);
    Collections.reverse(copy);
    return copy;
  }
}
