package org.midwatch.science.internal.protocols.syndromes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.stim.ErrorAnalyzer;
import org.midwatch.internal.stim.StimCircuit;
import org.midwatch.science.internal.engines.errormodels.Attenuation;

/**
 * The model that a fit starts from.
 *
 * @param possible the same with every other event that the circuit allows, at a negligible chance,
 *     so that a kind of error that the prior lacks is not taken for another
 * @param note says where it came from
 */
record PriorModel(DetectorErrorModel model, DetectorErrorModel possible, String note) {
  private static final double NEGLIGIBLE = 1e-14;
  private static final double TRIAL_NOISE = 0.001;
  private static final double LEAST_NOISE = 1e-6;
  private static final double MOST_NOISE = 0.1;
  private static final double WORKING_BELOW = 0.45;

  static PriorModel of(StimCircuit circuit, DetectorStatistics statistics) {
    if (circuit.hasNoise()) {
      DetectorErrorModel own = ErrorAnalyzer.model(circuit);
      return new PriorModel(
          own,
          withAllEvents(own, circuit),
          "The prior is the circuit's own noise"
              + (circuit.hasExclusiveErrors()
                  ? ", with errors that exclude each other taken as independent."
                  : "."));
    }
    ExpectedCorrelations trial =
        new ExpectedCorrelations(ErrorAnalyzer.uniformModel(circuit, TRIAL_NOISE));
    double seen = 0;
    double expected = 0;
    for (int detector = 0; detector < circuit.detectors().size(); detector++) {
      if (statistics.rate(detector) < WORKING_BELOW) {
        seen += Attenuation.of(statistics.rate(detector));
        expected += Attenuation.of(trial.rate(detector));
      }
    }
    double matched = expected > 0 ? TRIAL_NOISE * seen / expected : TRIAL_NOISE;
    double noise =
        BigDecimal.valueOf(Math.max(LEAST_NOISE, Math.min(MOST_NOISE, matched)))
            .round(new MathContext(2))
            .doubleValue();
    DetectorErrorModel uniform = ErrorAnalyzer.uniformModel(circuit, noise);
    return new PriorModel(
        uniform,
        uniform,
        "The circuit has no noise, so the prior is uniform, at the level that gives these shots'"
            + " detection rate: "
            + ErrorAnalyzer.describeUniformNoise(noise)
            + ".");
  }

  private static DetectorErrorModel withAllEvents(DetectorErrorModel own, StimCircuit circuit) {
    Set<List<Integer>> known =
        own.errors().stream()
            .map(error -> error.symptom().detectors())
            .collect(Collectors.toCollection(HashSet::new));
    List<ErrorEvent> errors = new ArrayList<>(own.errors());
    for (ErrorEvent error : ErrorAnalyzer.uniformModel(circuit, TRIAL_NOISE).errors()) {
      if (known.add(error.symptom().detectors())) {
        errors.add(new ErrorEvent(NEGLIGIBLE, error.parts()));
      }
    }
    return new DetectorErrorModel(own.coordinates(), own.observables(), errors);
  }
}
