package org.midwatch.science.internal.protocols.instrument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.science.internal.engines.hiddenstates.MeasurementModel;
import org.midwatch.science.internal.engines.hiddenstates.MeasurementRecords;
import org.midwatch.science.internal.engines.hiddenstates.RecordStatistics;
import org.midwatch.science.result.Figure;

/** Plots of a qubit's records beside what its fitted model expects. */
final class RecordFigures {
  private static final String FITTED = "fitted model";
  // Below this, a line on a logarithmic axis would only squeeze the points.
  private static final double FEWEST_EXPECTED = 0.1;

  private RecordFigures() {}

  static List<Figure> withFlips(MeasurementRecords records, MeasurementModel model, boolean leaks) {
    RecordStatistics statistics = new RecordStatistics(records, true);
    RecordStatistics.Expected fitted = statistics.expectedOf(model);
    List<Figure.Line> agreements = new ArrayList<>(List.of(line(FITTED, fitted.agreement(), 0)));
    List<Figure.Line> runs = new ArrayList<>(List.of(line(FITTED, fitted.runs(), FEWEST_EXPECTED)));
    if (leaks) {
      RecordStatistics.Expected healthy = statistics.expectedOf(model.withoutLeakage());
      agreements.add(line("without leakage", healthy.agreement(), 0));
      runs.add(line("without leakage", healthy.runs(), FEWEST_EXPECTED));
    }
    return List.of(
        new Figure.Series(
            "Following the flips",
            "The share of outcomes that differ from the one before just as the flip between them"
                + " says. Ordinary errors set its height. It decays only if qubits leak, until as"
                + " many come back as leave. The bars show shot noise; the luck of the flips adds"
                + " to it.",
            "measurements before",
            "share that follow",
            false,
            agreementPoints(statistics),
            agreements),
        new Figure.Series(
            "Stuck runs",
            "How many runs of equal outcomes ignored at least so many flips. A sound qubit needs an"
                + " error for every flip or two, so a long tail is leakage.",
            "flips ignored in a row",
            "runs",
            true,
            runPoints(statistics),
            runs));
  }

  static Figure withoutFlips(MeasurementRecords records, MeasurementModel model) {
    RecordStatistics statistics = new RecordStatistics(records, false);
    return new Figure.Series(
        "Runs of ones",
        "How many runs of ones were at least so long. Lone ones are misreports; the tail is a qubit"
            + " that has changed state, and its slope is the rate of coming back.",
        "ones in a row",
        "runs",
        true,
        runPoints(statistics),
        List.of(line(FITTED, statistics.expectedOf(model).runs(), FEWEST_EXPECTED)));
  }

  private static List<Figure.Point> agreementPoints(RecordStatistics statistics) {
    double[] shares = statistics.agreement();
    return IntStream.range(1, shares.length)
        .mapToObj(
            round ->
                new Figure.Point(
                    round,
                    shares[round],
                    Math.sqrt(shares[round] * (1 - shares[round]) / statistics.shotsWith(round)),
                    true))
        .toList();
  }

  private static List<Figure.Point> runPoints(RecordStatistics statistics) {
    double[] runs = statistics.runs();
    return IntStream.range(1, runs.length)
        .filter(length -> runs[length] > 0)
        .mapToObj(length -> new Figure.Point(length, runs[length], Math.sqrt(runs[length]), true))
        .toList();
  }

  private static Figure.Line line(String label, double[] byDepth, double least) {
    return new Figure.Line(
        label, Arrays.stream(byDepth).skip(1).takeWhile(value -> value >= least).boxed().toList());
  }
}
