package org.midwatch.science.internal.engines.twirling;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A product of one site's recorded bits that has a known sign when there is no noise. With noise
 * its mean is a SPAM factor times the fidelities of its edges.
 *
 * @param startPattern the prepared qubits whose Z it starts from
 * @param edges the fidelity met in each round
 * @param bits numbered within the site, in rising order
 * @param negative whether the product of the derandomised bits is ideally -1
 */
public record Parity(int startPattern, List<Integer> edges, List<Integer> bits, boolean negative) {
  public Parity {
    edges = List.copyOf(edges);
    bits = List.copyOf(bits);
  }

  /** The product of two parities of one circuit, which is a parity too. */
  public Parity times(Parity other) {
    List<Integer> productEdges = new ArrayList<>(edges.size());
    for (int round = 0; round < edges.size(); round++) {
      productEdges.add(edges.get(round) ^ other.edges.get(round));
    }
    BitSet odd = new BitSet();
    bits.forEach(odd::flip);
    other.bits.forEach(odd::flip);
    List<Integer> productBits = new ArrayList<>();
    for (int bit = odd.nextSetBit(0); bit >= 0; bit = odd.nextSetBit(bit + 1)) {
      productBits.add(bit);
    }
    return new Parity(
        startPattern ^ other.startPattern, productEdges, productBits, negative ^ other.negative);
  }

  /** The first round whose noise it meets; the number of rounds if there is none. */
  public int firstRound() {
    int round = 0;
    while (round < edges.size() && edges.get(round) == 0) {
      round++;
    }
    return round;
  }

  /** One more than the last round whose noise it meets. */
  public int endRound() {
    int end = edges.size();
    while (end > 0 && edges.get(end - 1) == 0) {
      end--;
    }
    return end;
  }
}
