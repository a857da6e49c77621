package org.midwatch.science.internal.protocols.crosstalk;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathUtils;
import org.midwatch.science.internal.engines.fitting.Tails;
import org.midwatch.science.result.Finding;

/**
 * The angle about Z that one measurement gives a spectator, beyond that of a delay. One round fixes
 * it without aliasing, and the deep probes then sharpen it.
 */
final class PhaseEstimator {
  // In standard errors. Noise alone passes this about once in 25,000 times.
  private static final double CLEAR_COHERENCE = 4.5;

  // In standard errors, both for choosing among the deep probes' branches and for their agreement.
  private static final double SAFE_MARGIN = 4;

  /** One arm's share in a sum, such as a change of angle. */
  private record Term(ArmSignals arm, double weight) {
    double variance(double ofOneCircuit) {
      return weight * weight * ofOneCircuit / arm.circuits();
    }
  }

  /** The spectator's Bloch vector in the equator. Along X it is the mean of some arms. */
  private record Coherence(List<ArmSignals> inPhase, ArmSignals quadrature) {
    double x() {
      return inPhase.stream().mapToDouble(ArmSignals::mean).average().orElseThrow();
    }

    double angle() {
      return Math.atan2(quadrature.mean(), x());
    }

    double length() {
      return Math.hypot(x(), quadrature.mean());
    }

    boolean isClear() {
      double noise = Math.max(standardError(terms(1, 0)), standardError(terms(0, 1)));
      return length() > CLEAR_COHERENCE * noise;
    }

    List<Term> angleTerms() {
      return terms(-Math.sin(angle()) / length(), Math.cos(angle()) / length());
    }

    private List<Term> terms(double ofX, double ofY) {
      return Stream.concat(
              inPhase.stream().map(arm -> new Term(arm, ofX / inPhase.size())),
              Stream.of(new Term(quadrature, ofY)))
          .toList();
    }
  }

  private PhaseEstimator() {}

  /** From -π to π; empty if the probes did not run, or if one round leaves no coherence. */
  static Optional<Finding.Estimate> of(Function<ProbeSetting, SpectatorContrast> probes) {
    Optional<Finding.Estimate> deep =
        angle(
            List.of(probes.apply(ProbeSetting.DEEP_IN_PHASE)),
            probes.apply(ProbeSetting.DEEP_QUADRATURE));
    return angle(
            List.of(probes.apply(ProbeSetting.X), probes.apply(ProbeSetting.Y)),
            probes.apply(ProbeSetting.QUADRATURE))
        .map(coarse -> deep.map(fine -> sharpened(coarse, fine)).orElse(coarse));
  }

  private static Finding.Estimate sharpened(Finding.Estimate coarse, Finding.Estimate deep) {
    int depth = ProbeSetting.DEEP_QUADRATURE.depth;
    double fineError = deep.standardError() / depth;
    double spread = Math.hypot(coarse.standardError(), fineError);
    if (SAFE_MARGIN * spread > Math.PI / depth) {
      return coarse;
    }
    double step = wrapped(deep.value() - depth * coarse.value()) / depth;
    double error = coarse.standardError() * fineError / spread;
    // Depths that disagree mean that the turn is not the same in every round.
    return new Finding.Estimate(
        wrapped(coarse.value() + step * Math.pow(coarse.standardError() / spread, 2)),
        Math.abs(step) > SAFE_MARGIN * spread ? Math.abs(step) : error,
        error);
  }

  private static Optional<Finding.Estimate> angle(
      List<SpectatorContrast> inPhase, SpectatorContrast quadrature) {
    if (!quadrature.isUsable() || !inPhase.stream().allMatch(SpectatorContrast::isUsable)) {
      return Optional.empty();
    }
    Coherence measured =
        new Coherence(
            inPhase.stream().map(contrast -> contrast.measured).toList(), quadrature.measured);
    Coherence waiting =
        new Coherence(
            inPhase.stream().map(contrast -> contrast.waiting).toList(), quadrature.waiting);
    if (!measured.isClear() || !waiting.isClear()) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding.Estimate(
            wrapped(measured.angle() - waiting.angle()),
            standardError(
                Stream.concat(measured.angleTerms().stream(), waiting.angleTerms().stream())
                    .toList())));
  }

  /** Scatter beyond shot noise is widened by Student's t, with Welch's degrees of freedom. */
  private static double standardError(List<Term> terms) {
    double shotNoise = 0;
    double seen = 0;
    double squares = 0;
    for (Term term : terms) {
      double variance = term.variance(term.arm().variance());
      shotNoise += term.variance(term.arm().shotNoise());
      seen += variance;
      squares += variance * variance / (term.arm().circuits() - 1);
    }
    if (seen <= shotNoise) {
      return Math.sqrt(shotNoise);
    }
    double widening = Tails.studentAtTwoErrors(seen * seen / squares);
    return Math.sqrt(shotNoise + (seen - shotNoise) * widening * widening);
  }

  private static double wrapped(double angle) {
    return MathUtils.normalizeAngle(angle, 0);
  }
}
