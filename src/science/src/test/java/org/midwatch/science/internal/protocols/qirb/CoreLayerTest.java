package org.midwatch.science.internal.protocols.qirb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.device.DeviceGraph;
import org.midwatch.internal.device.DeviceGraph.DeadCouplers;

class CoreLayerTest {
  @Property(tries = 200, seed = "1")
  void cnotsUseWorkingCouplersAndNoMeasuredQubit(
      @ForAll @IntRange(min = 1, max = 9) int width, @ForAll boolean dense, @ForAll long seed) {
    Random random = new Random(seed);
    List<Calibration.Coupler> couplers = new ArrayList<>();
    for (int qubit = 1; qubit < width; qubit++) {
      couplers.add(
          new Calibration.Coupler(
              random.nextInt(qubit), qubit, TwoQubitClifford.CZ, random.nextInt(4) > 0, 0, 0));
    }
    Device device =
        new Device(
            "tree",
            width,
            true,
            Optional.of(
                new Calibration(
                    "",
                    1,
                    Collections.nCopies(width, new Calibration.Qubit(true, 1, 1, 0, 0, 0, 0, 0)),
                    couplers)));
    DeviceGraph map =
        DeviceGraph.among(device, IntStream.range(0, width).boxed().toList(), DeadCouplers.DROPPED);

    CoreLayer layer =
        dense
            ? CoreLayer.dense(map, width, new LayerDensity(true, 0.7, 0.3), random)
            : CoreLayer.sparse(map, width, true, true, random);

    for (int qubit = 0; qubit < width; qubit++) {
      if (layer.isInCnot(qubit)) {
        int partner = layer.partner(qubit);
        assertThat(device.objectionTo(qubit, partner)).isEmpty();
        assertThat(layer.partner(partner)).isEqualTo(qubit);
        assertThat(layer.isControl(partner)).isNotEqualTo(layer.isControl(qubit));
        assertThat(layer.measures(qubit)).isFalse();
      }
    }
    if (!dense) {
      boolean room =
          couplers.stream()
              .anyMatch(
                  coupler ->
                      coupler.working()
                          && !layer.measures(coupler.first())
                          && !layer.measures(coupler.second()));
      assertThat(IntStream.range(0, width).filter(layer::isControl).count())
          .isEqualTo(room ? 1 : 0);
    }
  }
}
