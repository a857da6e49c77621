package org.midwatch.app.internal.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.history.HistoryFileReader.Row;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.HardLimit;
import org.midwatch.internal.drift.MetricChange;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.drift.Shift;

/**
 * The alerts that the drift detector would have opened on a history file.
 *
 * @param odd the readings that were marked but alerted nobody
 */
public record DriftReplay(List<Opening> alerts, int readings, int metrics, int rounds, int odd) {
  /**
   * An alert as it opened.
   *
   * @param time of the reading that opened it, as the file has it
   * @param metrics for a device, also those that later turned out to have moved with it
   * @param before the baseline or limit of the first metric, which moved most
   */
  public record Opening(
      String time,
      String kind,
      String direction,
      List<String> metrics,
      double before,
      double after,
      double sigmas) {
    private Opening joinedBy(List<Row> rows) {
      return new Opening(
          time,
          kind,
          direction,
          Stream.concat(metrics.stream(), rows.stream().map(Row::name)).distinct().toList(),
          before,
          after,
          sigmas);
    }
  }

  /** The limits hold for every metric, or for the headlines of an exported history. */
  public static DriftReplay of(
      Path file,
      Optional<TimeColumnParser.Order> order,
      Optional<Double> above,
      Optional<Double> below) {
    List<List<List<Row>>> histories = HistoryFileReader.read(file, order);
    List<Opening> alerts = new ArrayList<>();
    int odd = 0;
    for (List<List<Row>> rounds : histories) {
      DriftDetector detector = new DriftDetector();
      Map<Integer, Opening> opened = new LinkedHashMap<>();
      for (int night = 0; night < rounds.size(); night++) {
        List<Row> round = rounds.get(night);
        List<Observation> observations = round.stream().map(Row::observation).toList();
        List<HardLimit> limits =
            observations.stream()
                .filter(Observation::headline)
                .map(Observation::metric)
                .distinct()
                .flatMap(
                    metric ->
                        Stream.concat(
                            above.map(value -> new HardLimit(metric, true, value)).stream(),
                            below.map(value -> new HardLimit(metric, false, value)).stream()))
                .toList();
        DriftResult result = detector.observe(night, observations, limits);
        for (DriftResult.Change change : result.changes()) {
          Shift shift = change.shift();
          if (change.event() == DriftResult.Event.OPENED) {
            opened.put(shift.id(), opening(shift, round));
          } else if (shift.kind() == Shift.Kind.DEVICE) {
            opened.computeIfPresent(
                shift.id(), (id, first) -> first.joinedBy(rowsOf(shift, round)));
          }
        }
        odd +=
            (int)
                result.marks().stream()
                    .flatMap(Optional::stream)
                    .filter(DriftResult.Mark::odd)
                    .count();
      }
      alerts.addAll(opened.values());
    }
    List<Row> rows = histories.stream().flatMap(List::stream).flatMap(List::stream).toList();
    return new DriftReplay(
        alerts,
        rows.size(),
        (int) rows.stream().map(row -> List.of(row.history(), row.name())).distinct().count(),
        histories.stream().mapToInt(List::size).sum(),
        odd);
  }

  private static Opening opening(Shift shift, List<Row> round) {
    List<Row> rows = rowsOf(shift, round);
    MetricChange lead = shift.lead();
    return new Opening(
        rows.get(0).time(),
        shift.kind().name().toLowerCase(Locale.ROOT),
        shift.direction().name().toLowerCase(Locale.ROOT),
        rows.stream().map(Row::name).toList(),
        lead.before(),
        lead.after(),
        lead.sigmas());
  }

  private static List<Row> rowsOf(Shift shift, List<Row> round) {
    Map<List<String>, Row> rows =
        round.stream()
            .collect(
                Collectors.toMap(
                    row -> List.of(row.observation().site(), row.observation().metric()),
                    Function.identity(),
                    (first, second) -> first));
    return shift.moves().stream()
        .flatMap(move -> Stream.ofNullable(rows.get(List.of(move.site(), move.metric()))))
        .toList();
  }
}
