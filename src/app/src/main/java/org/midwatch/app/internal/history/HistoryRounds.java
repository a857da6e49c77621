package org.midwatch.app.internal.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.midwatch.internal.drift.Observation;

/** Sorts readings into the rounds in which they were measured. */
final class HistoryRounds {
  private HistoryRounds() {}

  /** Readings of nearby times are one round, until a metric comes again. */
  static List<List<HistoryRow>> of(NavigableMap<Double, List<HistoryRow>> byTime) {
    double longestGap = usualInterval(byTime) / 2;
    List<Map<String, HistoryRow>> rounds = new ArrayList<>();
    double previous = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Double, List<HistoryRow>> moment : byTime.entrySet()) {
      if (rounds.isEmpty()
          || moment.getKey() - previous > longestGap
          || moment.getValue().stream()
              .anyMatch(row -> rounds.get(rounds.size() - 1).containsKey(row.name()))) {
        rounds.add(new LinkedHashMap<>());
      }
      int first = rounds.size() - 1;
      Map<String, Integer> repeats = new HashMap<>();
      Set<Observation> known = new HashSet<>();
      for (HistoryRow row : moment.getValue()) {
        // A repeated row may spell its time in another way.
        if (!known.add(row.observation())) {
          continue;
        }
        // A date alone may stand for several readings of that day, in the file's order.
        int round = first + repeats.merge(row.name(), 1, Integer::sum) - 1;
        if (round == rounds.size()) {
          rounds.add(new LinkedHashMap<>());
        }
        rounds.get(round).put(row.name(), row);
      }
      previous = moment.getKey();
    }
    return rounds.stream()
        .map(
            round ->
                round.values().stream().sorted(Comparator.comparing(HistoryRow::name)).toList())
        .toList();
  }

  private static double usualInterval(NavigableMap<Double, List<HistoryRow>> byTime) {
    Map<String, Double> last = new HashMap<>();
    DoubleStream.Builder intervals = DoubleStream.builder();
    byTime.forEach(
        (time, rows) -> {
          for (HistoryRow row : rows) {
            Double before = last.put(row.name(), time);
            intervals.add(before == null ? 0 : time - before);
          }
        });
    double[] sorted = intervals.build().filter(interval -> interval > 0).sorted().toArray();
    return sorted.length == 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length / 2];
  }
}
