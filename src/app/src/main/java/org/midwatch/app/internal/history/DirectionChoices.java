package org.midwatch.app.internal.history;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.MetricType;

/** Settles which way is worse for each metric, from the user's word or else from its name. */
public final class DirectionChoices {
  private static final String OPTION = "--worse";

  /** What a direction was taken from. */
  public enum Source {
    OPTION,
    FILE,
    NAME,
    ASSUMPTION;

    @JsonValue
    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The direction that was taken for a metric.
   *
   * @param worse higher, lower or further_from_zero
   */
  public record Choice(String metric, String worse, Source from) {}

  private record Rule(String written, Pattern metrics, WorseDirection direction) {}

  private final List<Rule> rules;
  private final Set<Rule> applied = new HashSet<>();
  private final Map<String, Choice> choices = new LinkedHashMap<>();

  /**
   * Each option is {@code lower} or {@code higher}, perhaps after {@code METRIC=}. The last wins.
   */
  public DirectionChoices(List<String> options) {
    rules = options.stream().map(DirectionChoices::rule).toList();
  }

  WorseDirection of(String metric) {
    Optional<WorseDirection> named = WorseDirection.byName(metric);
    Optional<WorseDirection> ruled = ruled(metric);
    WorseDirection direction =
        ruled
            .map(given -> named.filter(own -> own.worse == given.worse).orElse(given))
            .or(() -> named)
            .orElse(WorseDirection.HIGHER);
    choose(
        metric,
        direction.worse,
        ruled.isPresent() ? Source.OPTION : named.isPresent() ? Source.NAME : Source.ASSUMPTION);
    return direction;
  }

  /** For a metric whose file gives its type. */
  MetricType of(String metric, MetricType stated) {
    Optional<MetricType> ruled = ruled(metric).map(direction -> stated.with(direction.worse));
    choose(metric, ruled.orElse(stated).worse(), ruled.isPresent() ? Source.OPTION : Source.FILE);
    return ruled.orElse(stated);
  }

  /** Refuses an option that named no metric. */
  List<Choice> finish() {
    for (Rule rule : rules) {
      if (!applied.contains(rule)) {
        throw new InputException(
            OPTION,
            "'"
                + rule.written()
                + "' names no metric of the history; "
                + Spelling.suggest(rule.written(), choices.keySet()));
      }
    }
    return List.copyOf(choices.values());
  }

  private void choose(String metric, MetricType.Worse worse, Source source) {
    choices.computeIfAbsent(
        metric, unused -> new Choice(metric, worse.name().toLowerCase(Locale.ROOT), source));
  }

  private Optional<WorseDirection> ruled(String metric) {
    List<Rule> matching =
        rules.stream()
            .filter(rule -> rule.metrics().matcher(Spelling.fold(metric)).matches())
            .toList();
    applied.addAll(matching);
    return matching.stream().reduce((earlier, later) -> later).map(Rule::direction);
  }

  private static Rule rule(String option) {
    int split = option.lastIndexOf('=');
    String metric = split < 0 ? "*" : option.substring(0, split);
    WorseDirection direction =
        switch (Spelling.fold(option.substring(split + 1))) {
          case "higher" -> WorseDirection.HIGHER;
          case "lower" -> WorseDirection.LOWER;
          default ->
              throw new InputException(
                  OPTION,
                  "'"
                      + option
                      + "' gives no direction; write lower or higher, or one such as T1=lower");
        };
    String pattern =
        Stream.of(Spelling.fold(metric).split("\\*+", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    // A site or a unit may follow the name.
    return new Rule(metric, Pattern.compile(pattern + "(:.*|_?[(\\[].*)?"), direction);
  }
}
