package org.midwatch.science.internal.protocols.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.science.gadget.Gadget;

class SpectrumTest {
  private static Gadget randomGadget(Random random) {
    List<String> gates =
        List.of(
            "h q[0];",
            "h q[1];",
            "s q[0];",
            "sx q[1];",
            "x q[0];",
            "cx q[0], q[1];",
            "swap q[0], q[1];");
    String unitary =
        random
            .ints(1 + random.nextInt(6), 0, gates.size())
            .mapToObj(gates::get)
            .collect(Collectors.joining());
    String ending =
        List.of(
                "",
                "",
                "c[0] = measure q[1];",
                "c[0] = measure q[1]; if (c[0]) y q[0];",
                "c = measure q;")
            .get(random.nextInt(5));
    return Gadget.parse(unitary + ending, "qubit[2] q; bit[2] c;" + unitary + ending);
  }

  @Property(seed = "1", tries = 100)
  void anyIdealSpectrumFallsIntoNamedClustersThatAddUpToItsTrace(@ForAll long seed) {
    Gadget gadget = randomGadget(new Random(seed));
    boolean gate = gadget.measuredQubits() == 0;
    for (int outcome = 0; outcome < 1 << gadget.measuredQubits(); outcome++) {
      DMatrixRMaj ideal =
          new IdealOperations(new TomographyCircuits(List.of(gadget))).matrix(gadget, outcome);
      List<Spectrum.Cluster> clusters =
          Spectrum.of(Spectrum.idealEigenvalues(ideal, gate), Spectrum.eigenvalues(ideal, gate))
              .clusters();
      assertThat(clusters.stream().map(Spectrum.Cluster::name))
          .as("%s", gadget)
          .doesNotHaveDuplicates();
      assertThat(clusters)
          .as("%s", gadget)
          .allMatch(
              cluster ->
                  cluster.ideal().abs() > 0.24
                      && cluster.mean().subtract(Complex.ONE).abs() < 1e-6);
      assertThat(
              clusters.stream()
                      .mapToDouble(cluster -> cluster.ideal().getReal() * cluster.ratios().size())
                      .sum()
                  + (gate ? 1 : 0))
          .as("%s", gadget)
          .isCloseTo(CommonOps_DDRM.trace(ideal), within(1e-6));
    }
  }
}
