package org.midwatch.science.internal.protocols.qirb;

import java.util.List;
import java.util.stream.Stream;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.science.protocol.Conditions;

/** Depths at whose end about a third of the signal should be left. */
final class DepthChooser {
  static final int MOST = 5;

  private static final int DEEPEST = 128;
  private static final double TYPICAL_CNOT_ERROR = 0.005;
  private static final Calibration.Qubit TYPICAL =
      new Calibration.Qubit(true, 1, 1, 3e-4, 0, 0.02, 0, 0);

  private DepthChooser() {}

  /** Powers of two, so that small changes in the calibration leave them alone. */
  static List<Integer> suiting(Conditions conditions, List<LayerDensity> mixes) {
    double loss =
        conditions.sites().stream()
            .mapToDouble(
                site ->
                    mixes.stream()
                        .mapToDouble(mix -> lossPerLayer(conditions.device(), site, mix))
                        .average()
                        .orElseThrow())
            .max()
            .orElseThrow();
    int deepest = Integer.highestOneBit((int) Math.max(2, Math.min(DEEPEST, 1.4 / loss)));
    return Stream.of(0, deepest / 8, deepest / 4, deepest / 2, deepest).distinct().toList();
  }

  /** A rough -log(1 - r), with two pulses for each Clifford. */
  private static double lossPerLayer(Device device, List<Integer> site, LayerDensity mix) {
    double measurements = mix.mcm() * (mix.dense() ? site.size() : 1);
    double loss =
        mix.cnot()
            * (mix.dense() ? site.size() / 2.0 : 1)
            * device.calibration().stream()
                .flatMap(known -> known.couplers().stream())
                .filter(
                    coupler ->
                        coupler.working()
                            && site.contains(coupler.first())
                            && site.contains(coupler.second()))
                .mapToDouble(Calibration.Coupler::error)
                .average()
                .orElse(TYPICAL_CNOT_ERROR);
    for (int number : site) {
      Calibration.Qubit qubit =
          device.calibration().map(known -> known.qubits().get(number)).orElse(TYPICAL);
      double idle = qubit.midCircuitNanos() * (1 / qubit.t1Nanos() / 4 + 1 / qubit.t2Nanos() / 2);
      loss +=
          9 * qubit.pulseError()
              + 1.5 * qubit.midCircuitError() * measurements / site.size()
              + Math.min(1, measurements) * idle;
    }
    return loss;
  }
}
