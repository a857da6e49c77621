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
import org.midwatch.science.internal.drift.Bound;
import org.midwatch.science.internal.drift.Detector;
import org.midwatch.science.internal.drift.Move;
import org.midwatch.science.internal.drift.Observation;
import org.midwatch.science.internal.drift.Shift;
import org.midwatch.science.internal.drift.Verdict;

/**
 * What the detector would have said of a history.
 *
 * @param odd the readings that were marked but alerted nobody
 */
public record Replay(List<Opening> alerts, int readings, int metrics, int rounds, int odd) {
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
    private Opening joinedBy(List<HistoryFile.Row> rows) {
      return new Opening(
          time,
          kind,
          direction,
          Stream.concat(metrics.stream(), rows.stream().map(HistoryFile.Row::name))
              .distinct()
              .toList(),
          before,
          after,
          sigmas);
    }
  }

  /** The limits hold for every metric, or for the headlines of an exported history. */
  public static Replay of(
      Path file, Optional<Times.Order> order, Optional<Double> above, Optional<Double> below) {
    List<List<List<HistoryFile.Row>>> histories = HistoryFile.read(file, order);
    List<Opening> alerts = new ArrayList<>();
    int odd = 0;
    for (List<List<HistoryFile.Row>> rounds : histories) {
      Detector detector = new Detector();
      Map<Integer, Opening> opened = new LinkedHashMap<>();
      for (int night = 0; night < rounds.size(); night++) {
        List<HistoryFile.Row> round = rounds.get(night);
        List<Observation> seen = round.stream().map(HistoryFile.Row::seen).toList();
        List<Bound> bounds =
            seen.stream()
                .filter(Observation::headline)
                .map(Observation::metric)
                .distinct()
                .flatMap(
                    metric ->
                        Stream.concat(
                            above.map(value -> new Bound(metric, true, value)).stream(),
                            below.map(value -> new Bound(metric, false, value)).stream()))
                .toList();
        Verdict verdict = detector.observe(night, seen, bounds);
        for (Verdict.Change change : verdict.changes()) {
          Shift shift = change.shift();
          if (change.event() == Verdict.Event.OPENED) {
            opened.put(shift.id(), opening(shift, round));
          } else if (shift.kind() == Shift.Kind.DEVICE) {
            opened.computeIfPresent(
                shift.id(), (id, first) -> first.joinedBy(rowsOf(shift, round)));
          }
        }
        odd +=
            (int)
                verdict.marks().stream()
                    .flatMap(Optional::stream)
                    .filter(Verdict.Mark::odd)
                    .count();
      }
      alerts.addAll(opened.values());
    }
    List<HistoryFile.Row> rows =
        histories.stream().flatMap(List::stream).flatMap(List::stream).toList();
    return new Replay(
        alerts,
        rows.size(),
        (int) rows.stream().map(row -> List.of(row.history(), row.name())).distinct().count(),
        histories.stream().mapToInt(List::size).sum(),
        odd);
  }

  private static Opening opening(Shift shift, List<HistoryFile.Row> round) {
    List<HistoryFile.Row> rows = rowsOf(shift, round);
    Move lead = shift.lead();
    return new Opening(
        rows.get(0).time(),
        shift.kind().name().toLowerCase(Locale.ROOT),
        shift.direction().name().toLowerCase(Locale.ROOT),
        rows.stream().map(HistoryFile.Row::name).toList(),
        lead.before(),
        lead.after(),
        lead.sigmas());
  }

  private static List<HistoryFile.Row> rowsOf(Shift shift, List<HistoryFile.Row> round) {
    Map<List<String>, HistoryFile.Row> rows =
        round.stream()
            .collect(
                Collectors.toMap(
                    row -> List.of(row.seen().site(), row.seen().metric()),
                    Function.identity(),
                    (first, second) -> first));
    return shift.moves().stream()
        .flatMap(move -> Stream.ofNullable(rows.get(List.of(move.site(), move.metric()))))
        .toList();
  }
}
