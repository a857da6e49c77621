package org.midwatch.science.internal.qirb;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.midwatch.circuit.internal.text.Spelling;
import org.midwatch.science.internal.fit.Verdict;
import org.midwatch.science.internal.qirb.ErrorRatesModel.Part;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** Names what was fitted on one site, and compares it with the twin and between variants. */
final class SiteSummary {
  private static final String LAYER_ERROR = "layer_error";
  private static final double SIGNIFICANT = 3;
  private static final double BOUND_WIDENING = 2;

  /** Something that every variant and its twin give a value for. */
  private record Quantity(
      String kind, String mixLabel, String meaning, Function<VariantFit, Optional<Resampled>> in) {}

  private final Grid grid;
  private final List<VariantFit> observed;
  private final List<VariantFit> predicted;
  private final List<Metric> metrics = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();

  /** Both lists go by variant. */
  SiteSummary(Grid grid, List<VariantFit> observed, List<VariantFit> predicted) {
    this.grid = grid;
    this.observed = observed;
    this.predicted = predicted;
  }

  SiteResult result(List<Integer> qubits) {
    List<Quantity> layers =
        IntStream.range(0, grid.mixes().size())
            .mapToObj(
                mix ->
                    new Quantity(
                        LAYER_ERROR,
                        grid.mixes().size() > 1 ? grid.mixes().get(mix).label() : "",
                        "per dressed layer",
                        fit -> Optional.of(fit.layerErrors().get(mix))))
            .toList();
    List<Quantity> rates =
        observed.get(0).rates().keySet().stream()
            .map(
                part ->
                    new Quantity(
                        part.metric,
                        "",
                        part.meaning,
                        fit -> Optional.ofNullable(fit.rates().get(part))))
            .toList();
    Quantity headline =
        rates.stream()
            .filter(rate -> rate.kind().equals(Part.MCM.metric) && estimate(rate, 0).isPresent())
            .findFirst()
            .orElse(layers.get(0));
    List<String> lostLayers = missing(layers);
    if (!lostLayers.isEmpty()) {
      notes.add(
          "Too little signal is left to find "
              + Spelling.list(lostLayers)
              + ", which needs a clear signal at two depths. Take smaller depths, more circuits and"
              + " shots, or fewer qubits.");
    }
    if (qubits.size() > SignedBits.WIDEST_WHOLE) {
      notes.add(
          "On so many qubits the signal is the product of those of parts that no CNOT joins. An"
              + " error that strikes two parts at once counts in both.");
    }
    boolean separated = missing(rates).isEmpty();
    if (!separated) {
      notes.add(
          "These layers cannot tell the errors of gates and measurements apart. List values further"
              + " apart, and below 1, for both CNOTs and measurements.");
    }
    addComparison(
        "Error rates",
        "One rate for each kind of operation, fitted to all circuits by how many of each they"
            + " hold.",
        rates.stream().filter(rate -> !rate.kind().equals(Part.SPAM.metric)).toList(),
        headline);
    addComparison(
        "Layer errors", "The rate r at which the signal decays with depth.", layers, headline);
    rates.stream()
        .filter(rate -> rate.kind().equals(Part.SPAM.metric))
        .forEach(spam -> add(spam, false));
    layers.forEach(this::addBounds);
    SiteDecays decays = new SiteDecays(grid, observed, predicted);
    figures.addAll(decays.figures());
    OptionalDouble fitPValue = decays.fitPValue();
    if (fitPValue.orElse(1) < Verdict.LEVEL) {
      notes.add(
          "The signal does not decay as one exponential, so the layer error depends on the depths."
              + " Leakage does that, as do a few very bad qubits.");
    }
    return new SiteResult(
        qubits,
        "random layers",
        name(headline.kind(), headline, 0),
        lostLayers.isEmpty() && separated,
        metrics,
        notes,
        figures,
        fitPValue);
  }

  private List<String> missing(List<Quantity> quantities) {
    return quantities.stream()
        .flatMap(
            quantity ->
                IntStream.range(0, observed.size())
                    .filter(variant -> estimate(quantity, variant).isEmpty())
                    .mapToObj(variant -> name(quantity.kind(), quantity, variant)))
        .toList();
  }

  private void addComparison(
      String title, String caption, List<Quantity> quantities, Quantity headline) {
    int first = metrics.size();
    quantities.forEach(quantity -> add(quantity, quantity.equals(headline)));
    if (metrics.size() - first > 1) {
      figures.add(
          new Figure.Comparison(
              title,
              caption,
              Figure.Scale.RATE,
              metrics.subList(first, metrics.size()).stream().map(Metric::name).toList()));
    }
  }

  /** The quantity in every variant; only the headline is remarked on, so that notes stay rare. */
  private void add(Quantity quantity, boolean headline) {
    // The twin's gates are what the vendor measured; it is its measurements that are in doubt.
    boolean againstTwin =
        quantity.kind().equals(LAYER_ERROR) || quantity.kind().equals(Part.MCM.metric);
    for (int variant = 0; variant < observed.size(); variant++) {
      String name = name(quantity.kind(), quantity, variant);
      VariantFit fit = observed.get(variant);
      estimate(quantity, variant)
          .ifPresent(found -> metrics.add(new Metric(name, quantity.meaning(), found)));
      if (againstTwin) {
        quantity
            .in()
            .apply(predicted.get(variant))
            .flatMap(Resampled::estimate)
            .ifPresent(
                found ->
                    metrics.add(
                        new Metric(
                            "predicted_" + name,
                            "the same circuits on the calibration twin",
                            found)));
        difference(quantity, fit, predicted.get(variant))
            .ifPresent(
                excess ->
                    addDifference(
                        "excess_" + name, name, excess, "the calibration twin", headline));
      }
      if (variant > 0) {
        String change = name(quantity.kind() + "_change", quantity, variant);
        difference(quantity, fit, observed.get(0))
            .ifPresent(
                found ->
                    addDifference(change, name, found, "'" + grid.variantLabel(0) + "'", headline));
      }
    }
  }

  private void addDifference(
      String name, String of, Finding.Estimate difference, String reference, boolean remark) {
    double score =
        difference.standardError() > 0
            ? Math.abs(difference.value()) / difference.standardError()
            : 0;
    String side = difference.value() < 0 ? "below" : "above";
    metrics.add(
        new Metric(
            name,
            String.format(Locale.ROOT, "%.1f standard errors %s %s", score, side, reference),
            difference));
    if (remark && score >= SIGNIFICANT) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%s is significantly %s %s, by %.2g %% (%.1f standard errors).",
              of,
              side,
              reference,
              100 * Math.abs(difference.value()),
              score));
    }
  }

  /** The paper's equation 14, 3ε/4 ≤ r ≤ 3ε/2, solved for ε. */
  private void addBounds(Quantity layer) {
    for (int variant = 0; variant < observed.size(); variant++) {
      String name = name("layer_infidelity", layer, variant);
      estimate(layer, variant)
          .ifPresent(
              found -> {
                double margin = BOUND_WIDENING * found.standardError();
                metrics.add(
                    new Metric(
                        name,
                        "the chance of any error in a layer",
                        new Finding.Range(
                            clamp((found.value() - margin) * 2 / 3),
                            clamp((found.value() + margin) * 4 / 3),
                            "an error lowers the signal by 3/4 to 3/2 of its chance, depending on"
                                + " its kind")));
              });
    }
  }

  private Optional<Finding.Estimate> estimate(Quantity quantity, int variant) {
    return quantity.in().apply(observed.get(variant)).flatMap(Resampled::estimate);
  }

  private static Optional<Finding.Estimate> difference(
      Quantity quantity, VariantFit one, VariantFit other) {
    return quantity
        .in()
        .apply(one)
        .flatMap(first -> quantity.in().apply(other).map(first::minus))
        .flatMap(Resampled::estimate);
  }

  private String name(String kind, Quantity quantity, int variant) {
    String label = (quantity.mixLabel() + " " + grid.variantLabel(variant)).strip();
    return label.isEmpty() ? kind : kind + ":" + label;
  }

  private static double clamp(double chance) {
    return Math.max(0, Math.min(1, chance));
  }
}
