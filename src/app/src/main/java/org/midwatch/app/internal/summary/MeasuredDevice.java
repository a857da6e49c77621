package org.midwatch.app.internal.summary;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.provider.DataSource;

/**
 * A device with all its histories, whichever way they measure it. Real and simulated data are never
 * one device.
 *
 * @param current the latest history of each experiment that has run lately, the newest first
 * @param older the histories that were replaced or given up
 */
public record MeasuredDevice(List<Experiment> current, List<Experiment> older) {
  // Long enough for an experiment that runs once a month.
  private static final Duration LATELY = Duration.ofDays(35);

  /** A history with its latest run. */
  public record Experiment(History history, Run run, DataAge age) {
    /** With the measuring instruction, if it is not the usual one. */
    public String name() {
      String instruction = run.origin().measureInstruction();
      return history.experiment()
          + (instruction.matches("measure_\\w+") ? " (" + instruction + ")" : "");
    }
  }

  /** Real devices first, and then those measured last. */
  public static List<MeasuredDevice> all(Store store, Instant now) {
    Map<List<String>, List<Experiment>> byDevice = new LinkedHashMap<>();
    for (History history : store.histories().all()) {
      Run run = store.runs().get(history.run());
      DataAge age =
          DataAge.of(
              history.experiment(),
              run.started(),
              now,
              store.histories().latestNights(history.id()));
      byDevice
          .computeIfAbsent(key(run), unused -> new ArrayList<>())
          .add(new Experiment(history, run, age));
    }
    return byDevice.values().stream()
        .map(MeasuredDevice::of)
        .sorted(Comparator.comparing(device -> device.origin().isSimulated()))
        .toList();
  }

  /**
   * Those measured lately, and always the first, so that a machine that went quiet is still seen.
   */
  public static List<MeasuredDevice> watched(List<MeasuredDevice> all) {
    return all.stream()
        .filter(device -> device.equals(all.get(0)) || device.age().age().compareTo(LATELY) < 0)
        .toList();
  }

  /** That of its first history, which never changes. */
  public int id() {
    return experiments().mapToInt(experiment -> experiment.history().id()).min().orElseThrow();
  }

  public boolean has(int history) {
    return experiments().anyMatch(experiment -> experiment.history().id() == history);
  }

  /** That of one of its histories. */
  public DataAge ageOf(int history) {
    return experiments()
        .filter(experiment -> experiment.history().id() == history)
        .findFirst()
        .orElseThrow()
        .age();
  }

  public RunOrigin origin() {
    return latestRun().origin();
  }

  public Run latestRun() {
    return current.get(0).run();
  }

  /** With the plan that sets its noise, if it is the simulator. */
  public String name() {
    return origin().device()
        + (origin().source() == DataSource.SIMULATOR ? " (" + latestRun().plan().name() + ")" : "");
  }

  public DataAge age() {
    return current.get(0).age().about(name());
  }

  /** Its own, and that of each experiment that has fallen behind the rest. */
  public List<DataAge> ages() {
    return Stream.concat(
            Stream.of(age()),
            current.stream().map(Experiment::age).filter(own -> own.isStale() && !age().isStale()))
        .toList();
  }

  public String link() {
    return "/devices/" + id();
  }

  public String link(int qubit) {
    return link() + "/qubits/" + qubit;
  }

  boolean concerns(Alert alert) {
    Alert.Subject subject = alert.subject();
    if (subject.history().isPresent()) {
      return has(subject.history().getAsInt());
    }
    boolean ownPlan =
        current.stream()
            .anyMatch(experiment -> experiment.run().plan().name().equals(subject.plan()));
    return subject.stamp().isEmpty() != origin().isSimulated()
        && subject.device().equals(origin().device())
        && (ownPlan || origin().source() != DataSource.SIMULATOR);
  }

  private Stream<Experiment> experiments() {
    return Stream.concat(current.stream(), older.stream());
  }

  private static MeasuredDevice of(List<Experiment> newestFirst) {
    Instant since = newestFirst.get(0).run().started().minus(LATELY);
    Set<List<String>> seen = new HashSet<>();
    MeasuredDevice device = new MeasuredDevice(new ArrayList<>(), new ArrayList<>());
    for (Experiment experiment : newestFirst) {
      boolean latest = seen.add(List.of(experiment.run().plan().name(), experiment.name()));
      (latest && experiment.run().started().isAfter(since) ? device.current : device.older)
          .add(experiment);
    }
    return device;
  }

  private static List<String> key(Run run) {
    RunOrigin origin = run.origin();
    return List.of(
        origin.source().name(),
        origin.device(),
        origin.source() == DataSource.SIMULATOR ? run.plan().name() : "");
  }
}
