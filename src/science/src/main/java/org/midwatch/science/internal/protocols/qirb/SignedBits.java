package org.midwatch.science.internal.protocols.qirb;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;

/**
 * The bits and signs that a tracked Pauli has gathered, by the place where each arose. Qubits that
 * no CNOT has joined have parities of their own, and the whole is their product.
 */
final class SignedBits {
  /** On more qubits than this, readout errors alone can bury the whole parity in shot noise. */
  static final int WIDEST_WHOLE = 50;

  private static final int FEWEST_PER_FACTOR = 12;

  private final List<List<Integer>> bits;
  private final BitSet negative = new BitSet();
  private final UnionFind<Integer> joined;

  SignedBits(int width) {
    bits = Stream.<List<Integer>>generate(ArrayList::new).limit(width).toList();
    joined = new UnionFind<>(IntStream.range(0, width).boxed().collect(toSet()));
  }

  void add(int place, int bit) {
    bits.get(place).add(bit);
  }

  void negateIf(int place, boolean negated) {
    if (negated) {
      negative.flip(place);
    }
  }

  void join(int place, int other) {
    joined.union(place, other);
  }

  /** Small parts are read together, so that errors which they share count once. */
  List<ExpectedParity.Factor> factors() {
    int fewest = bits.size() > WIDEST_WHOLE ? FEWEST_PER_FACTOR : bits.size();
    List<List<Integer>> blocks = new ArrayList<>();
    for (List<Integer> part :
        IntStream.range(0, bits.size())
            .boxed()
            .collect(groupingBy(joined::find, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      if (blocks.isEmpty() || blocks.get(blocks.size() - 1).size() >= fewest) {
        blocks.add(new ArrayList<>());
      }
      blocks.get(blocks.size() - 1).addAll(part);
    }
    return blocks.stream()
        .map(
            block ->
                new ExpectedParity.Factor(
                    block.stream().flatMap(place -> bits.get(place).stream()).toList(),
                    block.stream().filter(negative::get).count() % 2 == 1))
        .toList();
  }
}
