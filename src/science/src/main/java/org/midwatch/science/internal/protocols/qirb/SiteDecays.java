package org.midwatch.science.internal.protocols.qirb;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.FDistribution;
import org.midwatch.science.internal.engines.parityfit.GoodnessOfFit;
import org.midwatch.science.result.Figure;

/** One site's decays, drawn and tested against one exponential. Both lists go by variant. */
record SiteDecays(QirbBlueprint blueprint, List<VariantFit> observed, List<VariantFit> predicted) {
  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    boolean several = blueprint.mixes().size() > 1;
    List<Figure.Curve> curves = new ArrayList<>();
    for (int variant = 0; variant < observed.size(); variant++) {
      String label = blueprint.variantLabel(variant);
      for (int mix = 0; mix < blueprint.mixes().size(); mix++) {
        String name =
            several
                ? blueprint.mixes().get(mix).shortLabel()
                : label.isEmpty() ? "observed" : label;
        curves.add(observed.get(variant).decays().get(mix).curve(name));
        if (!several && predicted.get(variant).decays().get(mix).isFitted()) {
          curves.add(predicted.get(variant).decays().get(mix).curve("its twin"));
        }
      }
      if (several || variant == observed.size() - 1) {
        figures.add(
            new Figure.Decays(
                several && !label.isEmpty() ? "Decays, " + label : "Decays",
                "Successes less failures, averaged over random circuits. The number on the right is"
                    + " 1 - r."
                    + (several
                        ? " Each panel is named by how many CNOTs and measurements its layers hold."
                        : ""),
                "layers",
                List.copyOf(curves)));
        curves.clear();
      }
    }
    return figures;
  }

  // An F test, because the variances come from the scatter of a few circuits. Variants share their
  // circuits and so their scatter, so only the first is tested.
  OptionalDouble fitPValue() {
    List<QirbDecay> decays = observed.get(0).decays();
    int freedom = decays.stream().mapToInt(QirbDecay::freedom).sum();
    return freedom == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            1
                - new FDistribution(null, freedom, blueprint.drawsPerCell() - 1)
                    .cumulativeProbability(
                        decays.stream().mapToDouble(QirbDecay::chiSquared).sum() / freedom));
  }

  /** What errors are multiplied by: 1 unless the test fails. */
  double widening() {
    List<QirbDecay> decays = observed.get(0).decays();
    return fitPValue().orElse(1) < GoodnessOfFit.LEVEL
        ? Math.sqrt(
            decays.stream().mapToDouble(QirbDecay::chiSquared).sum()
                / decays.stream().mapToInt(QirbDecay::freedom).sum())
        : 1;
  }
}
