package org.midwatch.app.internal.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
public record DriftReplay(
    List<Opening> alerts,
    int readings,
    int metrics,
    int rounds,
    int odd,
    List<DirectionChoices.Choice> directions,
    List<String> notes) {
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
    private Opening joinedBy(List<HistoryRow> rows) {
      return new Opening(
          time,
          kind,
          direction,
          Stream.concat(metrics.stream(), rows.stream().map(HistoryRow::name)).distinct().toList(),
          before,
          after,
          sigmas);
    }
  }

  /** The limits hold for every metric, or for the headlines of an exported history. */
  public static DriftReplay of(
      List<Path> files,
      DirectionChoices choices,
      Optional<TimeColumnParser.Order> order,
      Optional<Double> above,
      Optional<Double> below) {
    Set<String> notes = new LinkedHashSet<>();
    List<List<List<HistoryRow>>> histories =
        new HistoryFileReader(choices, notes::add).read(files, order);
    List<DirectionChoices.Choice> directions = choices.finish();
    List<Opening> alerts = new ArrayList<>();
    int odd = 0;
    for (List<List<HistoryRow>> rounds : histories) {
      DriftDetector detector = new DriftDetector();
      Map<Integer, Opening> opened = new LinkedHashMap<>();
      for (int night = 0; night < rounds.size(); night++) {
        List<HistoryRow> round = rounds.get(night);
        List<Observation> observations = round.stream().map(HistoryRow::observation).toList();
        List<HardLimit> limits =
            round.stream()
                .filter(row -> row.observation().headline())
                .flatMap(
                    row ->
                        Stream.concat(
                            above.map(value -> row.limit(true, value)).stream(),
                            below.map(value -> row.limit(false, value)).stream()))
                .distinct()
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
    List<HistoryRow> rows = histories.stream().flatMap(List::stream).flatMap(List::stream).toList();
    if (histories.stream().allMatch(rounds -> rounds.size() == 1)) {
      notes.add(
          "There is only one round, and drift shows only after seven. Give the files of all nights,"
              + " or their folder.");
    }
    return new DriftReplay(
        alerts,
        rows.size(),
        (int) rows.stream().map(row -> List.of(row.history(), row.name())).distinct().count(),
        histories.stream()
            .collect(
                Collectors.toMap(rounds -> rounds.get(0).get(0).history(), List::size, Math::max))
            .values()
            .stream()
            .mapToInt(Integer::intValue)
            .sum(),
        odd,
        directions,
        List.copyOf(notes));
  }

  private static Opening opening(Shift shift, List<HistoryRow> round) {
    List<HistoryRow> rows = rowsOf(shift, round);
    MetricChange lead = shift.lead();
    return new Opening(
        rows.get(0).time(),
        shift.kind().name().toLowerCase(Locale.ROOT),
        shift.direction().name().toLowerCase(Locale.ROOT),
        rows.stream().map(HistoryRow::name).toList(),
        rows.get(0).converted(lead.before()),
        rows.get(0).converted(lead.after()),
        lead.sigmas());
  }

  private static List<HistoryRow> rowsOf(Shift shift, List<HistoryRow> round) {
    Map<List<String>, HistoryRow> rows =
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
