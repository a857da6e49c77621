package org.midwatch.science.protocol;

import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;

/**
 * A guess at the noise, good enough to plan with.
 *
 * @param gadgetError the chance of any error in one round
 * @param spamError the chance of a flip of each qubit, in preparation and final readout together
 */
public record RoughNoise(double gadgetError, double spamError) {
  public static final RoughNoise TYPICAL = new RoughNoise(0.015, 0.01);

  /**
   * From the device's calibration if it has one, taking the site's last qubit as the measured one.
   */
  public static RoughNoise at(Device device, List<Integer> site, List<List<Integer>> coupledPairs) {
    return device
        .calibration()
        .map(
            calibration -> {
              List<Calibration.Qubit> qubits =
                  site.stream().map(calibration.qubits()::get).toList();
              Calibration.Qubit measured = qubits.get(qubits.size() - 1);
              double gates =
                  coupledPairs.stream()
                      .map(
                          pair -> calibration.coupler(site.get(pair.get(0)), site.get(pair.get(1))))
                      .flatMap(Optional::stream)
                      .mapToDouble(Calibration.Coupler::error)
                      .sum();
              double readout =
                  qubits.stream()
                      .mapToDouble(Calibration.Qubit::readoutError)
                      .average()
                      .orElseThrow();
              return new RoughNoise(
                  Math.min(0.5, measured.readoutError() + gates), Math.min(0.4, readout));
            })
        .orElse(TYPICAL);
  }
}
