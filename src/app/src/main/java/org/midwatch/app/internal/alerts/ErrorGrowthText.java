package org.midwatch.app.internal.alerts;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/**
 * Describes which kinds of error grew, from the meanings that a protocol gives its rates. A rate
 * that depends on the gauge is said to have grown only if its two intervals do not overlap.
 */
final class ErrorGrowthText {
  private static final double MIN_SHARE = 0.25;
  // The ends of intervals are noisy.
  private static final double MIN_GAUGE_DEPENDENT_SHARE = 0.5;
  private static final double MIN_SIGMAS = 3;
  private static final int MAX_NAMED = 3;
  private static final String GREW = "Grew since ";
  private static final String MAY_HAVE_GROWN =
      "May have grown, in shares that depend on the gauge: ";

  /** The values that a rate may have: for an estimate, just one. */
  private record Span(double low, double high, double variance) {
    static Span of(Finding finding) {
      return finding instanceof Finding.Range range
          ? new Span(range.low(), range.high(), 0)
          : of((Finding.Estimate) finding);
    }

    static Span of(Finding.Estimate estimate) {
      return new Span(
          estimate.value(), estimate.value(), estimate.repeatability() * estimate.repeatability());
    }

    static Span mean(List<Span> spans) {
      return new Span(
          average(spans, Span::low),
          average(spans, Span::high),
          average(spans, Span::variance) / spans.size());
    }

    private static double average(List<Span> spans, ToDoubleFunction<Span> part) {
      return spans.stream().mapToDouble(part).average().orElseThrow();
    }

    String text() {
      return low == high
          ? NumberText.percent(low)
          : "between " + NumberText.percent(low) + " and " + NumberText.percent(high);
    }
  }

  private record Change(String name, Span before, Span after) {
    double most() {
      return after.high() - before.high();
    }

    boolean isCertain() {
      return after.low() - before.high()
          > MIN_SIGMAS * Math.sqrt(before.variance() + after.variance());
    }

    boolean isGaugeDependent() {
      return !isCertain() && after.low() < after.high();
    }

    String fromAndTo() {
      return name + ", from " + before.text() + " to " + after.text();
    }

    String bounds() {
      return "%s, now at most %s and then at most %s"
          .formatted(name, NumberText.percent(after.high()), NumberText.percent(before.high()));
    }
  }

  private ErrorGrowthText() {}

  /** Sentences on the mean over the sites that both lists have. */
  static List<String> between(List<SiteResult> earlier, List<SiteResult> later, String date) {
    Map<String, List<Change>> byName =
        later.stream()
            .flatMap(
                now ->
                    earlier.stream()
                        .filter(then -> then.qubits().equals(now.qubits()))
                        .limit(1)
                        .flatMap(then -> changes(then, now)))
            .collect(groupingBy(Change::name, LinkedHashMap::new, toList()));
    List<Change> means =
        byName.values().stream()
            .map(
                all ->
                    new Change(
                        all.get(0).name(),
                        Span.mean(all.stream().map(Change::before).toList()),
                        Span.mean(all.stream().map(Change::after).toList())))
            .filter(
                change -> change.most() > 0 && (change.isCertain() || change.isGaugeDependent()))
            .sorted(Comparator.comparingDouble(change -> -change.most()))
            .toList();
    List<Change> large =
        means.stream()
            .filter(
                change ->
                    change.most()
                        >= (change.isCertain() ? MIN_SHARE : MIN_GAUGE_DEPENDENT_SHARE)
                            * means.get(0).most())
            .toList();
    Stream<String> certain = large.stream().filter(Change::isCertain).map(Change::fromAndTo);
    Stream<String> possible = large.stream().filter(Change::isGaugeDependent).map(Change::bounds);
    return Stream.concat(sentence(GREW + date + ": ", certain), sentence(MAY_HAVE_GROWN, possible))
        .toList();
  }

  /** Those of an alert's lines that are such sentences. */
  static Stream<String> among(List<String> lines) {
    return lines.stream().filter(line -> line.startsWith(GREW) || line.startsWith(MAY_HAVE_GROWN));
  }

  private static Stream<Change> changes(SiteResult then, SiteResult now) {
    return now.metrics().stream()
        .filter(
            metric ->
                !metric.meaning().isEmpty()
                    && !metric.name().equals(now.headline())
                    && metric.type().equals(MetricType.RATE))
        .flatMap(
            metric ->
                then
                    .metric(metric.name())
                    .map(
                        old ->
                            new Change(
                                metric.meaning() + " (" + metric.name() + ")",
                                Span.of(old.finding()),
                                Span.of(metric.finding())))
                    .stream());
  }

  private static Stream<String> sentence(String opening, Stream<String> parts) {
    String listed = parts.limit(MAX_NAMED).collect(joining("; "));
    return listed.isEmpty() ? Stream.empty() : Stream.of(opening + listed + ".");
  }
}
