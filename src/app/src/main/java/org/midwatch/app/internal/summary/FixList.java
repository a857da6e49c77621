package org.midwatch.app.internal.summary;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.cause.Cause;
import org.midwatch.internal.drift.Shift;

/** What to look at today on one device, with one item for each cause and the latest news first. */
public final class FixList {
  /**
   * One thing to look at.
   *
   * @param parts the qubits and pairs that it blames
   * @param state of its alert; empty if it has none that is open
   */
  public record Item(
      String title, String advice, String link, List<List<Integer>> parts, String state) {
    public boolean concerns(int qubit) {
      return parts.stream().anyMatch(part -> part.contains(qubit));
    }
  }

  private final DeviceSummary device;
  private final List<Item> items = new ArrayList<>();

  private FixList(DeviceSummary device) {
    this.device = device;
  }

  public static List<Item> of(DeviceSummary device) {
    FixList list = new FixList(device);
    list.addAlerts();
    if (device.hasPlaces()) {
      list.addOutliers();
      list.addLostSites();
    }
    // What someone has already seen comes after what no one has.
    list.items.sort(Comparator.comparing(item -> item.state().equals("acknowledged")));
    return List.copyOf(list.items);
  }

  /** The qubits and pairs that an alert blames; none if it is about the device or a run. */
  static List<List<Integer>> partsOf(Alert alert) {
    Cause cause = alert.cause().orElse(Cause.DEVICE);
    return switch (cause.kind()) {
      case QUBIT, QUBITS -> cause.qubits().stream().map(List::of).toList();
      // Where the data leave a choice, it is the site as a whole that is known to be bad.
      case COUPLER, QUBIT_OR_COUPLER, CROSSTALK, UNRESOLVED -> List.of(cause.qubits());
      case DEVICE -> List.of();
    };
  }

  private void addAlerts() {
    Instant lastNight = device.device().latestRun().started();
    device.alerts().stream()
        .filter(alert -> alert.direction() == Shift.Direction.WORSE)
        .sorted(Comparator.comparing(alert -> alert.opened().isBefore(lastNight)))
        .forEach(
            alert ->
                items.add(
                    new Item(
                        alert.content().title(),
                        String.join(" ", alert.content().lines()),
                        "/alerts/" + alert.id(),
                        partsOf(alert),
                        alert.state())));
  }

  private void addOutliers() {
    for (Outliers.Outlier outlier : Outliers.fromTheVendor(device)) {
      add(
          outlier,
          "the vendor's calibration implies",
          "It may have moved since that calibration, or fail only in mid-circuit.");
    }
    for (Outliers.Outlier outlier : Outliers.fromTheMedian(device)) {
      // One that the vendor already rates as bad is to be avoided, but is no news.
      if (outlier.measurement().vendor().isEmpty()) {
        add(outlier, "is typical of this device", "");
      }
    }
  }

  private void add(Outliers.Outlier outlier, String standard, String remark) {
    List<Integer> part = outlier.part();
    if (isExplained(part)) {
      return;
    }
    String check =
        part.size() == 2
            ? "Check its two-qubit gate, and the readout and coherence of both qubits."
            : outlier.site().size() == 1
                ? "Check its readout calibration."
                : "Two or more of its pairs show it. Check its readout and its coherence.";
    items.add(
        new Item(
            "%s has %s times the error that %s"
                .formatted(name(part), NumberText.fixed(outlier.factor(), 1), standard),
            "%s gives %s on %s, against %s. %s %s"
                .formatted(
                    outlier.experiment().name(),
                    NumberText.of(outlier.measurement().headline().metric()),
                    device.device().origin().describe(outlier.site()),
                    NumberText.percent(outlier.expected()),
                    check,
                    remark)
                .strip(),
            device.link(part),
            List.of(part),
            ""));
  }

  private void addLostSites() {
    for (ExperimentSummary experiment : device.experiments()) {
      List<List<Integer>> lost =
          experiment.lostSites().stream()
              .filter(site -> !isExplained(site) && device.faultsOf(site).isEmpty())
              .toList();
      if (!lost.isEmpty()) {
        items.add(
            new Item(
                (lost.size() == 1 ? name(lost.get(0)) : NumberText.count(lost.size(), "site"))
                    + " gave no result in "
                    + experiment.name(),
                "The report says why.",
                "/runs/" + experiment.history().run().id(),
                lost,
                ""));
      }
    }
  }

  private boolean isExplained(List<Integer> site) {
    return items.stream()
        .flatMap(item -> item.parts().stream())
        .anyMatch(part -> !part.isEmpty() && site.containsAll(part));
  }

  private static String name(List<Integer> part) {
    return part.isEmpty()
        ? "The pool of all qubits"
        : (part.size() == 1 ? "Qubit " : part.size() == 2 ? "Pair " : "Site ")
            + NumberText.qubits(part, "–");
  }
}
