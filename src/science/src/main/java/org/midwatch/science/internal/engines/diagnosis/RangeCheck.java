package org.midwatch.science.internal.engines.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** Withholds estimates that lie outside their range, or whose error bar spans it. */
public final class RangeCheck {
  private static final double ERROR_BARS = 3;
  private static final double ROUNDING = 1e-12;
  private static final int MOST_NAMED = 4;

  private RangeCheck() {}

  public static boolean passes(MetricType.Kind kind, Finding finding) {
    if (!(finding instanceof Finding.Estimate estimate)) {
      return true;
    }
    return switch (kind) {
      case RATE -> isWithin(estimate, 0, 1);
      case FIDELITY, SIGNED_DIFFERENCE -> isWithin(estimate, -1, 1);
      case ANGLE, STATISTIC -> true;
    };
  }

  /** The result less the metrics that fail. Without its headline, a result is incomplete. */
  public static SiteResult screened(SiteResult result) {
    List<String> withheld =
        result.metrics().stream()
            .filter(metric -> !passes(metric.type().kind(), metric.finding()))
            .map(Metric::name)
            .toList();
    if (withheld.isEmpty()) {
      return result;
    }
    Set<String> names = Set.copyOf(withheld);
    boolean keepsHeadline = !names.contains(result.headline());
    List<String> notes = new ArrayList<>(result.notes());
    notes.add(note(withheld));
    return new SiteResult(
        result.qubits(),
        result.subject(),
        result.headline(),
        result.complete() && keepsHeadline,
        result.metrics().stream().filter(metric -> !names.contains(metric.name())).toList(),
        List.copyOf(notes),
        result.figures().stream().flatMap(figure -> without(names, figure).stream()).toList(),
        result.fitPValue(),
        result.noiseModel().filter(model -> keepsHeadline),
        result.diagnoses(),
        result.highlights());
  }

  private static boolean isWithin(Finding.Estimate estimate, double lowest, double highest) {
    double reach = ERROR_BARS * estimate.standardError() + ROUNDING;
    return 2 * reach < highest - lowest
        && estimate.value() + reach >= lowest
        && estimate.value() - reach <= highest;
  }

  private static String note(List<String> withheld) {
    String names =
        withheld.size() <= MOST_NAMED
            ? Spelling.list(withheld)
            : Wording.firstOf(withheld, MOST_NAMED);
    return "Left out, for an error bar that spans the possible values or a value over three error"
        + " bars outside them: "
        + names
        + ".";
  }

  private static Optional<Figure> without(Set<String> names, Figure figure) {
    if (!(figure instanceof Figure.Comparison comparison)) {
      return Optional.of(figure);
    }
    List<String> kept =
        comparison.metrics().stream().filter(name -> !names.contains(name)).toList();
    return kept.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure.Comparison(
                comparison.title(), comparison.caption(), comparison.scale(), kept));
  }
}
