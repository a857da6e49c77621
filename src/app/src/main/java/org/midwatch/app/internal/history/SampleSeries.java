package org.midwatch.app.internal.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.statistics.Median;
import org.midwatch.internal.text.Numbers;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.Finding;

/** Sorts a lab's readings into series, and those into families that share their scatter. */
final class SampleSeries {
  private static final int MIN_IN_FAMILY = 4;
  // So many sites are watched apart, or other quantities would hide a shift that they all share.
  private static final int FEWEST_APART = 20;
  // Noise can take an estimate past 1. A percentage without its sign would hide every drift.
  private static final double LARGEST_FIDELITY = 2;
  // The reciprocal of a typical lifetime is scaled to the size of an error rate.
  private static final double TYPICAL_RATE = 0.01;

  private final Map<String, List<Sample>> byName = new LinkedHashMap<>();
  private final Set<String> devices = new HashSet<>();
  private int count;

  void add(Sample sample) {
    devices.add(sample.device());
    byName
        .computeIfAbsent(sample.name().toLowerCase(Locale.ROOT), unused -> new ArrayList<>())
        .add(sample);
    HistoryFileReader.requireFewMetrics(sample.place(), byName.size());
    if (++count > HistoryColumns.MAX_CELLS) {
      throw new InputException(
          sample.place(),
          "there are more than "
              + NumberText.count(HistoryColumns.MAX_CELLS)
              + " readings; give fewer files");
    }
  }

  List<HistoryRow> rows(DirectionChoices choices, Consumer<String> notes) {
    Map<String, WorseDirection> directions = directions(choices);
    Function<List<Sample>, WorseDirection> direction =
        series -> Objects.requireNonNull(directions.get(series.get(0).quantity()));
    // Names that differ only in their numbers are one quantity on many sites; so are all that are
    // left over.
    Function<List<Sample>, String> likeness =
        series -> direction.apply(series) + " " + letters(series.get(0));
    Map<String, Long> alike =
        byName.values().stream().collect(Collectors.groupingBy(likeness, Collectors.counting()));
    Map<String, List<List<Sample>>> families =
        byName.values().stream()
            .collect(
                Collectors.groupingBy(
                    series ->
                        alike.getOrDefault(likeness.apply(series), 0L) < MIN_IN_FAMILY
                            ? direction.apply(series).name()
                            : likeness.apply(series),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<HistoryRow> rows = new ArrayList<>();
    List<String> impossible = new ArrayList<>();
    families.forEach(
        (family, members) -> {
          WorseDirection own = direction.apply(members.get(0));
          double numerator =
              own != WorseDirection.LIFETIME
                  ? 0
                  : TYPICAL_RATE
                      * Median.of(
                              members.stream()
                                  .flatMap(List::stream)
                                  .mapToDouble(Sample::value)
                                  .filter(value -> value > 0))
                          .orElse(1);
          for (List<Sample> series : members) {
            String name = nameOf(series.get(0));
            for (Sample sample : series) {
              if (numerator != 0 && sample.value() < numerator * 1e-12) {
                impossible.add(
                    name + " at " + sample.time() + " (" + Numbers.plain(sample.value()) + ")");
              } else {
                rows.add(row(sample, name, family, members.size() >= FEWEST_APART, own, numerator));
              }
            }
          }
        });
    if (!impossible.isEmpty()) {
      notes.accept("Skipped values that must be above 0: " + Spelling.some(impossible, 6) + ".");
    }
    return rows;
  }

  private Map<String, WorseDirection> directions(DirectionChoices choices) {
    Map<String, List<Sample>> byQuantity =
        byName.values().stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(Sample::quantity, LinkedHashMap::new, Collectors.toList()));
    Map<String, WorseDirection> directions = new HashMap<>();
    byQuantity.forEach(
        (quantity, samples) -> {
          WorseDirection direction = choices.of(quantity);
          if (direction == WorseDirection.LOWER) {
            double[] values = samples.stream().mapToDouble(Sample::value).toArray();
            boolean nearOne =
                Median.of(values) > 0.5 && Arrays.stream(values).allMatch(value -> value <= 1.05);
            direction = nearOne ? WorseDirection.FIDELITY : WorseDirection.LIFETIME;
          }
          directions.put(quantity, direction);
        });
    return directions;
  }

  private String nameOf(Sample sample) {
    return devices.size() > 1
        ? sample.name()
        : sample.name().substring(sample.device().length()).strip();
  }

  // The digits of T1 and T2 name no site.
  private static String letters(Sample sample) {
    return sample
        .name()
        .replaceAll("(?i)(?<![a-z])t_?1", "tone")
        .replaceAll("(?i)(?<![a-z])t_?2", "ttwo")
        .replaceAll("\\P{L}+", "");
  }

  private static HistoryRow row(
      Sample sample,
      String name,
      String family,
      boolean apart,
      WorseDirection direction,
      double numerator) {
    double value = sample.value();
    if (direction == WorseDirection.FIDELITY && value > LARGEST_FIDELITY) {
      throw new InputException(
          sample.place(),
          "the name is that of a fidelity, but the value is far above 1; write 0.99 or 99%, add (%)"
              + " to the name, or rename the metric");
    }
    Finding.Estimate estimate =
        numerator == 0
            ? new Finding.Estimate(value, sample.standardError())
            : new Finding.Estimate(
                numerator / value,
                numerator / value * Math.min(1e6, sample.standardError() / value));
    return new HistoryRow(
        sample.time(),
        sample.device(),
        apart ? family : "",
        name,
        new Observation(name, family, direction.type(), Observation.Role.HEADLINE, estimate),
        numerator);
  }
}
