package org.midwatch.internal.stim;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

/**
 * Derives a circuit's detector error model, decomposed for matching as by Stim's {@code
 * decompose_errors}. An error that cannot be decomposed stays whole, and is not {@link
 * ErrorEvent#isGraphlike}.
 */
public final class ErrorAnalyzer {
  private final StimCircuit circuit;
  private final Map<List<Symptom>, Double> probabilities = new HashMap<>();
  private long targets;

  private ErrorAnalyzer(StimCircuit circuit) {
    this.circuit = circuit;
  }

  /** Under the circuit's own noise. */
  public static DetectorErrorModel model(StimCircuit circuit) {
    return new ErrorAnalyzer(circuit).analyze(circuit.instructions());
  }

  /** Under the noise that {@link #describeUniformNoise} states, in place of any of its own. */
  public static DetectorErrorModel uniformModel(StimCircuit circuit, double probability) {
    return new ErrorAnalyzer(circuit).analyze(UniformNoise.replaceNoise(circuit, probability));
  }

  /**
   * For each measurement, the detectors that a wrong outcome flips, also through any gate that it
   * controls.
   */
  public static List<List<Integer>> misreports(StimCircuit circuit) {
    return BackwardPropagator.run(
            circuit, circuit.instructions(), (generators, chances, exclusive) -> {})
        .misreports();
  }

  /** A phrase for the user. */
  public static String describeUniformNoise(double probability) {
    return "a chance of "
        + BigDecimal.valueOf(probability).movePointRight(2).stripTrailingZeros().toPlainString()
        + "% of depolarizing after each gate, before each measurement and on every qubit once a"
        + " round, of misreporting each result, and of a flip after each reset";
  }

  private DetectorErrorModel analyze(List<StimInstruction> instructions) {
    BackwardPropagator.run(circuit, instructions, this::addChannel);
    List<ErrorEvent> errors = sortedErrors();
    List<ErrorEvent> hyperedges = errors.stream().filter(error -> !error.isGraphlike()).toList();
    if (!hyperedges.isEmpty()) {
      HyperedgeDecomposer decomposer = new HyperedgeDecomposer(errors);
      for (ErrorEvent error : hyperedges) {
        probabilities.remove(error.parts());
        add(decomposer.split(error.symptom()), error.probability());
      }
      errors = sortedErrors();
    }
    return new DetectorErrorModel(
        circuit.detectors().stream().map(StimDetector::coordinates).toList(),
        circuit.observables().size(),
        errors);
  }

  private void addChannel(List<Symptom> generators, List<Double> chances, boolean exclusive) {
    List<Symptom> cases = new ArrayList<>(List.of(Symptoms.NONE));
    for (Symptom generator : generators) {
      for (Symptom earlier : List.copyOf(cases)) {
        cases.add(Symptoms.sum(earlier, generator));
      }
    }
    double[] merged = new double[cases.size()];
    for (int index = 1; index < merged.length; index++) {
      // Cases that exclude each other and look alike add up exactly.
      merged[exclusive ? cases.indexOf(cases.get(index)) : index] += chances.get(index);
    }
    ChannelDecomposer decomposer = new ChannelDecomposer(cases);
    for (int index = 1; index < merged.length; index++) {
      if (merged[index] > 0 && !Symptoms.isEmpty(cases.get(index))) {
        add(decomposer.split(cases.get(index)), Math.min(1, merged[index]));
      }
    }
  }

  private void add(List<Symptom> parts, double probability) {
    int known = probabilities.size();
    probabilities.merge(parts, probability, (one, other) -> one * (1 - other) + other * (1 - one));
    if (probabilities.size() > known) {
      parts.forEach(part -> targets += part.detectors().size());
    }
    if (probabilities.size() > StimLimits.ERRORS || targets > StimLimits.EXPANSION) {
      throw new InputException(
          circuit.source(),
          "as a model, "
              + (targets > StimLimits.EXPANSION
                  ? StimLimits.exceeded(StimLimits.EXPANSION, "targets")
                  : StimLimits.exceeded(StimLimits.ERRORS, "errors"))
              + "; let each detector compare nearby rounds, or use fewer rounds");
    }
  }

  private List<ErrorEvent> sortedErrors() {
    return probabilities.entrySet().stream()
        .filter(error -> error.getValue() > 0)
        .map(error -> new ErrorEvent(error.getValue(), error.getKey()))
        .sorted(Comparator.comparing(ErrorEvent::parts, Symptoms::compare))
        .toList();
  }
}
