package org.midwatch.internal.predictions;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.IdealRecord.Prediction;

/**
 * Looks for shots that other circuits gave. Noise weakens a parity alike in all its twirls; other
 * circuits leave it sharp, with a sign that has nothing to do with the twirl.
 */
public final class ChangedCircuitCheck {
  private static final int FEWEST_SHARP = 16;
  // With fewer, a random outcome is too often the same in all.
  private static final int FEWEST_SHOTS = 6;
  private static final double SHARP_SHARE = 0.15;
  private static final int FEWEST_CONTRARY = 4;
  private static final double CONTRARY_SHARE = 0.25;
  private static final double NOTABLE_SHARE = 0.05;
  private static final double FOLLOWS_TWIRL = Math.log(20);

  /** The parities of one kind, and those of them that are sharp. */
  private static final class Signs {
    int all;
    int right;
    int wrong;
  }

  private final SignEvidence evidence = new SignEvidence();
  private final Map<List<Integer>, Map<Long, Signs>> signsBySite = new LinkedHashMap<>();
  private final Map<Integer, QubitOutcomes> qubits = new TreeMap<>();

  public void add(IdealRecord ideal, ShotTable shots) {
    if (shots.shots() < FEWEST_SHOTS) {
      return;
    }
    double sharp = Math.max(0.5, Math.min(1, 3 / Math.sqrt(shots.shots())));
    Map<Integer, Double> alone = new HashMap<>();
    for (Prediction prediction : ideal.predictions()) {
      int[] bits = prediction.bits().stream().mapToInt(Integer::intValue).toArray();
      double signal = OrderCheck.signal(prediction, bits, shots);
      evidence.add(prediction, signal);
      if (bits.length == 1) {
        alone.put(bits[0], signal);
      }
      Signs signs =
          signsBySite
              .computeIfAbsent(prediction.site(), site -> new HashMap<>())
              .computeIfAbsent(prediction.kind(), kind -> new Signs());
      signs.all++;
      signs.right += signal >= sharp ? 1 : 0;
      signs.wrong += signal <= -sharp ? 1 : 0;
    }
    ideal.measurements().stream()
        .filter(measure -> measure.qubit() != IdealRecord.UNKNOWN_QUBIT)
        .collect(
            Collectors.groupingBy(
                Measure::qubit, Collectors.mapping(Measure::bit, Collectors.toList())))
        .forEach(
            (qubit, bits) ->
                qubits
                    .computeIfAbsent(qubit, unused -> new QubitOutcomes())
                    .add(bits, alone, shots));
  }

  /**
   * The qubits whose mid-circuit measurements were made at the end of the circuit. A backend does
   * that to all, so a minority is left to the diagnoses.
   */
  public List<Integer> qubitsMeasuredLate() {
    List<Integer> late =
        qubits.entrySet().stream()
            .filter(entry -> entry.getValue().isMeasuredLate())
            .map(Map.Entry::getKey)
            .toList();
    return 2L * late.size()
            > qubits.values().stream().filter(QubitOutcomes::isMeasuredMidCircuit).count()
        ? late
        : List.of();
  }

  /** Whether, on most sites, not even the simplest parity follows the twirls. */
  public boolean ignoresTwirls() {
    List<List<Integer>> judged =
        signsBySite.keySet().stream()
            .filter(site -> count(site, signs -> signs.right + signs.wrong) >= FEWEST_SHARP)
            .toList();
    long unrelated = judged.stream().filter(this::isUnrelated).count();
    return 2 * unrelated > judged.size();
  }

  /** The sites where some twirls of a parity flatly contradict the rest. */
  public List<List<Integer>> contradictorySites() {
    return signsBySite.keySet().stream()
        .filter(site -> !hasStuckQubit(site) && !mayBeInverted(site))
        .filter(
            site ->
                count(site, signs -> Math.min(signs.right, signs.wrong))
                    >= Math.max(FEWEST_CONTRARY, NOTABLE_SHARE * count(site, signs -> signs.all)))
        .toList();
  }

  private boolean isUnrelated(List<Integer> site) {
    int right = count(site, signs -> signs.right);
    int wrong = count(site, signs -> signs.wrong);
    int kinds = signsBySite.getOrDefault(site, Map.of()).size();
    return !hasStuckQubit(site)
        && !isMixed(site)
        && right + wrong >= SHARP_SHARE * count(site, signs -> signs.all)
        && Math.min(right, wrong) >= CONTRARY_SHARE * (right + wrong)
        && count(site, signs -> Math.min(signs.right, signs.wrong)) >= FEWEST_CONTRARY
        && evidence.ifFaulty(site) < FOLLOWS_TWIRL
        && evidence.ofBestKind(site) < FOLLOWS_TWIRL + Math.log(kinds);
  }

  // A stuck qubit reads the same whatever the twirl, which looks the same and is the device's
  // fault.
  private boolean hasStuckQubit(List<Integer> site) {
    return site.stream()
        .map(qubits::get)
        .anyMatch(outcomes -> outcomes != null && outcomes.isStuck());
  }

  // One inverted readout turns some of these parities over and leaves the others.
  private boolean isMixed(List<Integer> site) {
    return signsBySite.getOrDefault(site, Map.of()).containsKey(Prediction.MIXED);
  }

  private boolean mayBeInverted(List<Integer> site) {
    return isMixed(site)
        && site.stream().anyMatch(qubit -> count(List.of(qubit), signs -> signs.wrong) > 0);
  }

  private int count(List<Integer> site, ToIntFunction<Signs> ofKind) {
    return signsBySite.getOrDefault(site, Map.of()).values().stream().mapToInt(ofKind).sum();
  }
}
