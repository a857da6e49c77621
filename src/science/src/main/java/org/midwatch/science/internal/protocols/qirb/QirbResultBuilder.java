package org.midwatch.science.internal.protocols.qirb;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.internal.protocols.qirb.ErrorRatesModel.Part;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** Names what was fitted on one site, and compares it with the twin and between variants. */
final class QirbResultBuilder {
  private static final String LAYER_ERROR = "layer_error";
  private static final String TWIN = "the calibration twin";
  private static final String SUBJECT = "random layers";
  private static final MetricType DIFFERENCE =
      MetricType.SIGNED_DIFFERENCE.with(MetricType.Worse.HIGHER).with(MetricType.Tracking.LIMITS);
  private static final double SIGNIFICANT = 3;
  private static final double BOUND_WIDENING = 2;

  /** Something that every variant and its twin give a value for. */
  private record Quantity(
      String kind,
      String mixLabel,
      String meaning,
      String title,
      Function<VariantFit, Optional<CircuitBootstrap>> in) {}

  private final QirbBlueprint blueprint;
  private final List<VariantFit> observed;
  private final List<VariantFit> predicted;
  private final SiteDecays decays;
  private final double widening;
  private final ResultParts parts = new ResultParts();

  /** Both lists go by variant. */
  QirbResultBuilder(
      QirbBlueprint blueprint, List<VariantFit> observed, List<VariantFit> predicted) {
    this.blueprint = blueprint;
    this.observed = observed;
    this.predicted = predicted;
    decays = new SiteDecays(blueprint, observed, predicted);
    widening = decays.widening();
  }

  SiteResult result(List<Integer> qubits, QirbDiagnoses faults) {
    SiteResult result =
        faults.reversing().isEmpty() ? fitted(qubits, faults) : withheld(qubits, faults);
    return RangeCheck.screened(result.withDiagnoses(faults.diagnoses()));
  }

  private SiteResult withheld(List<Integer> qubits, QirbDiagnoses faults) {
    return new SiteResult(
        qubits,
        SUBJECT,
        blueprint.mixes().size() > 1 ? name(Part.MCM.metric, "", 0) : name(LAYER_ERROR, "", 0),
        false,
        List.of(),
        List.of(QirbDiagnoses.missingBecauseOf("No error rate is given", faults.reversing())),
        decays.figures());
  }

  private SiteResult fitted(List<Integer> qubits, QirbDiagnoses faults) {
    List<Quantity> layers =
        IntStream.range(0, blueprint.mixes().size()).mapToObj(this::layerError).toList();
    List<Quantity> rates =
        observed.get(0).rates().keySet().stream()
            .filter(part -> faults.misreading().isEmpty())
            .map(QirbResultBuilder::rateOf)
            .toList();
    Quantity headline =
        rates.stream()
            .filter(rate -> rate.kind().equals(Part.MCM.metric) && estimate(rate, 0).isPresent())
            .findFirst()
            .orElse(layers.get(0));
    List<String> lostLayers = missing(layers);
    if (!lostLayers.isEmpty()) {
      String lost = "Too little signal is left to find " + Spelling.list(lostLayers);
      parts.addNote(
          faults.unreadable().isEmpty()
              ? lost
                  + ", which needs a clear signal at two depths. Take smaller depths, more circuits"
                  + " and shots, or fewer qubits."
              : QirbDiagnoses.missingBecauseOf(lost, faults.unreadable()));
      if (!rates.isEmpty()) {
        parts.addNote(
            "The error rates model leaves out the circuits of " + Spelling.list(lostLayers) + ".");
      }
    }
    boolean modelWithheld = blueprint.mixes().size() > 1 && !faults.misreading().isEmpty();
    if (modelWithheld) {
      parts.addNote(
          QirbDiagnoses.missingBecauseOf("The error rates model is left out", faults.misreading()));
    }
    if (qubits.size() > SignedBits.WIDEST_WHOLE) {
      parts.addNote(
          "On so many qubits the signal is the product of those of parts that no CNOT joins. An"
              + " error that strikes two parts at once counts in both.");
    }
    boolean separated = missing(rates).isEmpty();
    if (!separated && lostLayers.isEmpty()) {
      parts.addNote(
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
    parts.figures().addAll(decays.figures());
    if (!faults.leaking().isEmpty()) {
      parts.addNote(
          "These errors count a leak of "
              + Wording.qubits(faults.leaking())
              + " in every layer that it lasts, so they depend on the depths.");
    }
    if (widening > 1) {
      parts.addNote(
          Wording.format(
              "The signal does not decay as one exponential, so the layer error depends on the"
                  + " depths, and error bars are widened %.1f times. Leakage does that, as do a few"
                  + " very bad qubits.",
              widening));
    }
    boolean complete = lostLayers.isEmpty() && separated && !modelWithheld;
    return parts.result(
        qubits, SUBJECT, name(headline.kind(), headline, 0), complete, decays.fitPValue());
  }

  private Quantity layerError(int mix) {
    String label = blueprint.mixes().size() > 1 ? blueprint.mixes().get(mix).label() : "";
    Function<VariantFit, Optional<CircuitBootstrap>> in =
        fit -> Optional.of(fit.layerErrors().get(mix));
    return new Quantity(LAYER_ERROR, label, "per dressed layer", "Error of a random layer", in);
  }

  private static Quantity rateOf(Part part) {
    return new Quantity(
        part.metric,
        "",
        part.meaning,
        part.title,
        fit -> Optional.ofNullable(fit.rates().get(part)));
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
    int first = parts.metrics().size();
    quantities.forEach(quantity -> add(quantity, quantity.equals(headline)));
    List<String> added = parts.names("").stream().skip(first).toList();
    if (added.size() > 1) {
      parts.addComparison(title, caption, Figure.Scale.RATE, added);
    }
  }

  /** The quantity in every variant; only the headline is remarked on, so that notes stay rare. */
  private void add(Quantity quantity, boolean headline) {
    MetricType type =
        quantity.kind().equals(Part.SPAM.metric)
            ? MetricType.RATE.with(MetricType.Tracking.LIMITS)
            : MetricType.RATE;
    // The twin's gates are what the vendor measured; it is its measurements that are in doubt.
    boolean againstTwin =
        quantity.kind().equals(LAYER_ERROR) || quantity.kind().equals(Part.MCM.metric);
    for (int variant = 0; variant < observed.size(); variant++) {
      String name = name(quantity.kind(), quantity, variant);
      String title = title(quantity.title(), quantity, variant);
      VariantFit fit = observed.get(variant);
      parts.addMetric(name, quantity.meaning(), estimate(quantity, variant), type, title);
      if (againstTwin) {
        parts.addMetric(
            "predicted_" + name,
            "the same circuits on the calibration twin",
            quantity.in().apply(predicted.get(variant)).flatMap(CircuitBootstrap::estimate),
            MetricType.RATE.with(MetricType.Tracking.NONE),
            title + ", as the calibration predicts");
        String less = title + ", less the prediction";
        difference(quantity, fit, predicted.get(variant))
            .ifPresent(
                excess -> addDifference("excess_" + name, less, name, excess, TWIN, headline));
      }
      if (variant > 0) {
        String change = name(quantity.kind() + "_change", quantity, variant);
        String less = title + ", less that of the first variant";
        String first = "'" + blueprint.variantLabel(0) + "'";
        difference(quantity, fit, observed.get(0))
            .ifPresent(found -> addDifference(change, less, name, found, first, headline));
      }
    }
  }

  private void addDifference(
      String name,
      String title,
      String of,
      Finding.Estimate difference,
      String reference,
      boolean remark) {
    double score =
        difference.standardError() > 0
            ? Math.abs(difference.value()) / difference.standardError()
            : 0;
    String side = difference.value() < 0 ? "below" : "above";
    parts.addMetric(
        name,
        Wording.format("%.1f standard errors %s %s", score, side, reference),
        difference,
        DIFFERENCE,
        title);
    if (remark && score >= SIGNIFICANT) {
      parts.addNote(
          Wording.format(
              "%s is significantly %s %s, by %.2g %% (%.1f standard errors).",
              of, side, reference, 100 * Math.abs(difference.value()), score));
    }
  }

  private void addBounds(Quantity layer) {
    for (int variant = 0; variant < observed.size(); variant++) {
      String name = name("layer_infidelity", layer, variant);
      String title = title("Chance of any error in a layer", layer, variant);
      Optional<Finding> range = estimate(layer, variant).map(QirbResultBuilder::infidelity);
      parts.addMetric(name, "the chance of any error in a layer", range, MetricType.RATE, title);
    }
  }

  /** The paper's equation 14, 3ε/4 ≤ r ≤ 3ε/2, solved for ε. */
  private static Finding infidelity(Finding.Estimate layerError) {
    double margin = BOUND_WIDENING * layerError.standardError();
    return new Finding.Range(
        clamp((layerError.value() - margin) * 2 / 3),
        clamp((layerError.value() + margin) * 4 / 3),
        "an error lowers the signal by 3/4 to 3/2 of its chance, depending on its kind");
  }

  private Optional<Finding.Estimate> estimate(Quantity quantity, int variant) {
    return quantity
        .in()
        .apply(observed.get(variant))
        .flatMap(CircuitBootstrap::rate)
        .map(this::widened);
  }

  private Finding.Estimate widened(Finding.Estimate found) {
    return new Finding.Estimate(
        found.value(), widening * found.standardError(), found.repeatability());
  }

  private Optional<Finding.Estimate> difference(
      Quantity quantity, VariantFit one, VariantFit other) {
    return usable(quantity, one)
        .flatMap(first -> usable(quantity, other).map(first::minus))
        .flatMap(CircuitBootstrap::estimate)
        .map(this::widened);
  }

  private static Optional<CircuitBootstrap> usable(Quantity quantity, VariantFit fit) {
    return quantity.in().apply(fit).filter(found -> found.rate().isPresent());
  }

  private String name(String kind, Quantity quantity, int variant) {
    return name(kind, quantity.mixLabel(), variant);
  }

  private String name(String kind, String mixLabel, int variant) {
    String label = label(mixLabel, variant);
    return label.isEmpty() ? kind : kind + ":" + label;
  }

  private String title(String plain, Quantity quantity, int variant) {
    String label = label(quantity.mixLabel(), variant);
    return label.isEmpty() ? plain : plain + " (" + label + ")";
  }

  private String label(String mixLabel, int variant) {
    return (mixLabel + " " + blueprint.variantLabel(variant)).strip();
  }

  private static double clamp(double chance) {
    return Math.max(0, Math.min(1, chance));
  }
}
