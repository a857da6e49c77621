package org.midwatch.science.protocol;

import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;

/**
 * What a design may take into account.
 *
 * @param sites those that run together; they share no qubit
 */
public record Conditions(
    Device device,
    List<List<Integer>> sites,
    RoughNoise noise,
    Tariff tariff,
    int mostShotsPerCircuit) {
  /** What a provider charges for a circuit, in its own unit and without the cost of the job. */
  public interface Tariff {
    Tariff FREE = (circuit, shots) -> 0;

    double cost(Circuit circuit, int shots);
  }

  /** Typical noise on a device that couples all its qubits and charges nothing. */
  public static Conditions typical(List<List<Integer>> sites) {
    int qubits =
        1 + sites.stream().flatMap(List::stream).mapToInt(Integer::intValue).max().orElse(0);
    return new Conditions(
        Device.fullyConnected("device", qubits),
        sites,
        RoughNoise.TYPICAL,
        Tariff.FREE,
        Integer.MAX_VALUE);
  }
}
