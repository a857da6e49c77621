package org.midwatch.app.internal.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.midwatch.app.internal.plot.Sparkline;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.VendorFigures;
import org.midwatch.app.internal.store.ReadingTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.summary.DeviceTable.Cell;
import org.midwatch.app.internal.summary.DeviceTable.Style;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.drift.MetricDirection;
import org.midwatch.science.result.MetricType;

/** Lays out a device's figures as tables, with the vendor's beside ours. */
public final class DeviceTables {
  private static final int TREND_NIGHTS = 14;
  private static final String VENDOR = "vendor";

  private record Source(DeviceTable.Column column, Function<List<Integer>, Cell> cell) {}

  private final DeviceSummary device;
  private final AvoidList avoid;
  private final Map<Integer, Map<String, List<Double>>> recentByHistory = new HashMap<>();

  private DeviceTables(Store store, DeviceSummary device, AvoidList avoid) {
    this.device = device;
    this.avoid = avoid;
    for (ExperimentSummary experiment : device.experiments()) {
      int from = experiment.history().history().nights() - TREND_NIGHTS;
      recentByHistory.put(experiment.id(), store.readings(experiment.id()).headlinesFrom(from));
    }
  }

  /** Those that have a row, each with the largest of its first figure at the top. */
  public static List<DeviceTable> of(Store store, DeviceSummary device, AvoidList avoid) {
    DeviceTables tables = new DeviceTables(store, device, avoid);
    List<List<Integer>> sites = rowSites(device);
    return Stream.of(
            tables.table("qubits", "Qubits", sites, size -> size == 1),
            tables.table("pairs", "Pairs", sites, size -> size == 2),
            tables.table("sites", "Other sites", sites, size -> size == 0 || size > 2))
        .filter(table -> !table.rows().isEmpty())
        .sorted(Comparator.comparing(table -> table.columns().isEmpty()))
        .toList();
  }

  /** Every qubit and coupler, measured or not, and every other site. */
  static List<List<Integer>> rowSites(DeviceSummary device) {
    NavigableSet<List<Integer>> sites = new TreeSet<>(DeviceTable.BY_QUBITS);
    device.sites().forEach(sites::add);
    if (device.hasPlaces()) {
      device.qubits().forEach(qubit -> sites.add(List.of(qubit)));
      device
          .couplers(coupler -> true)
          .filter(pair -> !sites.contains(DeviceSummary.reversed(pair)))
          .forEach(sites::add);
    }
    return List.copyOf(sites);
  }

  private DeviceTable table(
      String id, String title, List<List<Integer>> allSites, IntPredicate sizes) {
    Predicate<List<Integer>> chosen = site -> sizes.test(site.size());
    List<List<Integer>> sites = allSites.stream().filter(chosen).toList();
    List<Source> sources = new ArrayList<>();
    for (ExperimentSummary experiment : device.experiments()) {
      sources.addAll(sources(id + "." + experiment.id(), experiment, chosen));
    }
    sources.addAll(vendorSources(id));
    sources.removeIf(
        source -> sites.stream().allMatch(site -> source.cell().apply(site).equals(Cell.EMPTY)));
    DeviceTable table =
        new DeviceTable(
            id,
            title,
            sources.stream().map(Source::column).toList(),
            sites.stream()
                .map(
                    site ->
                        new DeviceTable.Row(
                            site,
                            device.link(site),
                            site.size() > 2 ? Optional.empty() : avoid.reason(site),
                            site.size() == 1 ? device.faultsOf(site) : List.of(),
                            sources.stream().map(source -> source.cell().apply(site)).toList()))
                .toList());
    return sources.isEmpty() ? table : table.sortedBy(sources.get(0).column().key());
  }

  private List<Source> sources(
      String prefix, ExperimentSummary experiment, Predicate<List<Integer>> chosen) {
    List<Source> sources = new ArrayList<>();
    for (Reading example : experiment.metrics(chosen)) {
      String metric = example.observation().metric();
      boolean headline = sources.isEmpty();
      sources.add(
          new Source(
              new DeviceTable.Column(
                  prefix + ".m" + sources.size(), experiment.name(), metric, example.title()),
              site ->
                  experiment
                      .at(site)
                      .flatMap(
                          found ->
                              found
                                  .figure(metric)
                                  .map(reading -> value(experiment, found, reading)))
                      .orElseGet(() -> headline ? gap(experiment, site) : Cell.EMPTY)));
      if (headline) {
        sources.add(
            new Source(
                new DeviceTable.Column(
                    prefix + ".vendor",
                    experiment.name(),
                    "vendor's",
                    "What the vendor's calibration implies for "
                        + metric
                        + ". Sorts by ours over theirs"),
                site -> experiment.at(site).map(DeviceTables::comparison).orElse(Cell.EMPTY)));
        sources.add(
            new Source(
                new DeviceTable.Column(
                    prefix + ".trend",
                    experiment.name(),
                    "trend",
                    "The last " + TREND_NIGHTS + " nights, and the latest over the usual value"),
                site ->
                    experiment.at(site).map(found -> trend(experiment, found)).orElse(Cell.EMPTY)));
      }
    }
    return sources;
  }

  private List<Source> vendorSources(String id) {
    return List.of(
        ofQubit(
            id + ".readout",
            "readout",
            "The vendor's readout error",
            qubit -> Cell.of(NumberText.percent(qubit.readoutError()), qubit.readoutError())),
        ofQubit(id + ".t1", "T1", "The vendor's T1", qubit -> micros(qubit.t1Micros())),
        ofQubit(id + ".t2", "T2", "The vendor's T2", qubit -> micros(qubit.t2Micros())),
        new Source(
            new DeviceTable.Column(
                id + ".gate",
                VENDOR,
                "gate error",
                "The vendor's average infidelity of the two-qubit gate"),
            site ->
                site.size() != 2
                    ? Cell.EMPTY
                    : device
                        .vendor()
                        .coupler(site)
                        .map(
                            coupler ->
                                Cell.of(
                                    NumberText.percent(coupler.gateError()), coupler.gateError()))
                        .orElse(Cell.EMPTY)));
  }

  private Source ofQubit(
      String key, String label, String tip, Function<VendorFigures.Qubit, Cell> cell) {
    return new Source(
        new DeviceTable.Column(key, VENDOR, label, tip),
        site ->
            site.size() != 1
                ? Cell.EMPTY
                : device.vendor().qubit(site.get(0)).map(cell).orElse(Cell.EMPTY));
  }

  private static Cell micros(double time) {
    return time > 0 ? Cell.of(NumberText.fixed(time, 0) + " µs", time) : Cell.EMPTY;
  }

  private static Cell value(ExperimentSummary experiment, SiteMeasurement found, Reading reading) {
    boolean old = found.age().isStale();
    return new Cell(
        NumberText.of(reading.metric()),
        OptionalDouble.of(reading.observation().rate()),
        old ? Style.OLD : Style.PLAIN,
        old ? "Measured " + found.age().text() : "",
        experiment.history().link(reading),
        "");
  }

  private static Cell gap(ExperimentSummary experiment, List<Integer> site) {
    ReadingTable.Gap gap = experiment.history().gaps().get(History.site(site));
    return gap == null
        ? Cell.EMPTY
        : new Cell("no result", OptionalDouble.empty(), Style.WORSE, "", "/runs/" + gap.run(), "");
  }

  private static Cell comparison(SiteMeasurement found) {
    if (found.vendor().isEmpty()) {
      return Cell.EMPTY;
    }
    double stated = found.vendor().getAsDouble();
    Style style =
        switch (found.agreement().orElseThrow()) {
          case AGREES -> Style.PLAIN;
          case WORSE -> Style.WORSE;
          case BETTER -> Style.BETTER;
        };
    return new Cell(
        NumberText.percent(stated) + (style == Style.PLAIN ? "" : " ≠"),
        OptionalDouble.of(found.rate() / stated),
        style,
        style == Style.PLAIN ? "" : "We measure it as " + style.label() + " than the vendor states",
        "",
        "");
  }

  private Cell trend(ExperimentSummary experiment, SiteMeasurement found) {
    OptionalDouble change = found.change();
    boolean moved = change.isPresent() && !found.isUsual();
    MetricType type = found.headline().observation().type();
    double[] rates =
        recentByHistory
            .getOrDefault(experiment.id(), Map.of())
            .getOrDefault(found.headline().site(), List.of())
            .stream()
            .mapToDouble(value -> MetricDirection.rate(type, value))
            .toArray();
    return new Cell(
        moved
            ? "×" + NumberText.fixed(change.getAsDouble(), 1)
            : found.headline().mark().isEmpty() ? "learning" : found.isUsual() ? "usual" : "odd",
        change,
        !moved ? Style.PLAIN : change.getAsDouble() > 1 ? Style.WORSE : Style.BETTER,
        "",
        "",
        Sparkline.path(rates));
  }
}
