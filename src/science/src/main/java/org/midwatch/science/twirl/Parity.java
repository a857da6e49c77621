package org.midwatch.science.twirl;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A product of one site's recorded bits that has a known sign when there is no noise. With noise
 * its mean is a SPAM factor times the fidelities of its edges.
 *
 * @param startPattern the prepared qubits whose Z it starts from
 * @param edges the fidelity met in each round
 * @param bits numbered within the site
 * @param negative whether the product of the derandomised bits is ideally -1
 */
public record Parity(int startPattern, List<Integer> edges, List<Integer> bits, boolean negative) {
  public Parity {
    edges = List.copyOf(edges);
    bits = List.copyOf(bits);
  }

  /** The product of two parities of one circuit, which is a parity too. */
  public Parity times(Parity other) {
    return new Parity(
        startPattern ^ other.startPattern,
        IntStream.range(0, edges.size())
            .mapToObj(round -> edges.get(round) ^ other.edges.get(round))
            .toList(),
        Stream.concat(bits.stream(), other.bits.stream())
            .filter(bit -> bits.contains(bit) != other.bits.contains(bit))
            .sorted()
            .toList(),
        negative ^ other.negative);
  }
}
