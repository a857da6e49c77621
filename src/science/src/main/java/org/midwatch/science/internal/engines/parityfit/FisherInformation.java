package org.midwatch.science.internal.engines.parityfit;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.science.internal.engines.twirling.Parity;

/**
 * The information that one shot of a circuit gives a fit in which all circuits share their SPAM
 * factors.
 */
public final class FisherInformation {
  private static final double MANY_SHOTS = 1e6;

  private final ParityParameters parameters;
  private final double[] values;

  /**
   * Assumes some noise.
   *
   * @param reference the parities of a circuit of depth 0
   * @param meanAtDepthZero of each start pattern
   */
  public FisherInformation(
      double[] fidelities, List<Parity> reference, IntToDoubleFunction meanAtDepthZero) {
    int edges = fidelities.length;
    parameters = new ParityParameters(edges, edges, List.of(new ParityTally(0, reference)));
    values = new double[parameters.count()];
    IntStream.range(1, edges).forEach(edge -> values[edge] = Math.log(fidelities[edge]));
    reference.forEach(
        parity ->
            values[parameters.spam(0, parity.startPattern()).orElseThrow()] =
                Math.log(meanAtDepthZero.applyAsDouble(parity.startPattern())));
  }

  /** The Fisher information, as far as the means carry it, on the log fidelities and then SPAM. */
  public DMatrixRMaj of(List<Parity> parities) {
    ParityTally tally = new ParityTally(0, parities);
    tally.add(MANY_SHOTS, parity -> 1);
    WhitenedBlock block =
        new WhitenedBlock(
            tally,
            new ParityModel(parameters, 0, parities),
            IntStream.range(0, parities.size()).toArray(),
            values,
            Optional.of(values));
    DMatrixRMaj information = new DMatrixRMaj(values.length, values.length);
    CommonOps_DDRM.insert(
        block.information(),
        information,
        block.columns(),
        block.columns().length,
        block.columns(),
        block.columns().length);
    CommonOps_DDRM.divide(information, MANY_SHOTS);
    return information;
  }
}
