package org.midwatch.science.internal.engines.twirling;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.gadget.Gadget;

/**
 * A gadget repeated between layers of one-qubit Cliffords, from |0⟩ to a final measurement of every
 * qubit. A site records each round's outcomes in turn, and then the final ones.
 *
 * @param gadget says how many qubits there are, and how many of them each round measures
 * @param rounds the gadget of each round, which differs only in a sequence from a gate set
 * @param interleavers one layer more than there are rounds
 */
public record GadgetSequence(
    Gadget gadget, List<Gadget> rounds, List<List<OneQubitClifford>> interleavers) {
  public GadgetSequence {
    rounds = List.copyOf(rounds);
    interleavers = interleavers.stream().map(List::copyOf).toList();
  }

  /** The same gadget in every round. */
  public GadgetSequence(Gadget gadget, List<List<OneQubitClifford>> interleavers) {
    this(gadget, Collections.nCopies(interleavers.size() - 1, gadget), interleavers);
  }

  /**
   * The sequence whose interleavers join these edges, each of which must start where the last
   * ended.
   */
  public static GadgetSequence along(Gadget gadget, int startPattern, List<Integer> edges) {
    return along(List.of(gadget), startPattern, edges);
  }

  /** The same for a gate set, whose edges are numbered gadget after gadget. */
  public static GadgetSequence along(List<Gadget> set, int startPattern, List<Integer> edges) {
    Gadget first = set.get(0);
    int labels = first.labels().count();
    List<Gadget> rounds = new ArrayList<>();
    List<List<OneQubitClifford>> interleavers = new ArrayList<>();
    PauliString tracked = SupportPatterns.asZ(startPattern, first.qubits());
    for (int edge : edges) {
      Gadget member = set.get(edge / labels);
      rounds.add(member);
      interleavers.add(joining(tracked, member.incoming(edge % labels)));
      tracked = member.outgoing(edge % labels);
    }
    interleavers.add(
        joining(tracked, SupportPatterns.asZ(SupportPatterns.of(tracked), first.qubits())));
    return new GadgetSequence(first, rounds, interleavers);
  }

  public int depth() {
    return interleavers.size() - 1;
  }

  public int bitsPerSite() {
    return finalBit(gadget.qubits());
  }

  public int outcomeBit(int round, int outcome) {
    return round * gadget.measuredQubits() + outcome;
  }

  public int finalBit(int qubit) {
    return outcomeBit(depth(), qubit);
  }

  /**
   * The parity that starts as Z on a pattern and leaves round i as Z on the measured qubits in
   * {@code leaving[i]}; empty if that product of bits is random.
   */
  public Optional<Parity> parity(int startPattern, List<Integer> leaving) {
    List<Integer> edges = new ArrayList<>();
    List<Integer> bits = new ArrayList<>();
    boolean negative = false;
    PauliString tracked = SupportPatterns.asZ(startPattern, gadget.qubits());
    for (int round = 0; round < depth(); round++) {
      PauliString arriving = arriving(tracked, round);
      if (hasXFrom(arriving, gadget.unmeasuredQubits())) {
        return Optional.empty();
      }
      negative ^= arriving.isNegative();
      int arrivingZs = SupportPatterns.of(arriving) >> gadget.unmeasuredQubits();
      int edge = gadget.labels().of(arriving::at, arrivingZs, leaving.get(round));
      edges.add(edge);
      tracked = gadget.outgoing(edge);
      for (int outcome = 0; outcome < gadget.measuredQubits(); outcome++) {
        // The sign (-1)^(k.(x + y)) of Zhang et al., and another if the feed-forward anticommutes.
        if (SupportPatterns.has(arrivingZs ^ leaving.get(round), outcome)
            == tracked.commutesWith(gadget.feedForward(outcome))) {
          bits.add(outcomeBit(round, outcome));
        }
      }
    }
    PauliString observed = arriving(tracked, depth());
    if (hasXFrom(observed, 0)) {
      return Optional.empty();
    }
    IntStream.range(0, gadget.qubits())
        .filter(qubit -> observed.at(qubit) == Pauli.Z)
        .forEach(qubit -> bits.add(finalBit(qubit)));
    return Optional.of(new Parity(startPattern, edges, bits, negative ^ observed.isNegative()));
  }

  /** A basis of all the deterministic parities, by elimination over GF(2). */
  public List<Parity> parityBasis() {
    List<Product> products = new ArrayList<>();
    for (int qubit = 0; qubit < gadget.qubits(); qubit++) {
      products.add(Product.starting(qubit, SupportPatterns.asZ(1 << qubit, gadget.qubits())));
    }
    for (int round = 0; round <= depth(); round++) {
      int now = round;
      products.replaceAll(
          product -> new Product(product.origins(), arriving(product.tracked(), now)));
      for (int qubit = round < depth() ? gadget.unmeasuredQubits() : 0;
          qubit < gadget.qubits();
          qubit++) {
        eliminateX(products, qubit);
      }
      products.replaceAll(
          product ->
              new Product(
                  product.origins(),
                  gadget.outgoing(gadget.labels().of(product.tracked()::at, 0, 0))));
      for (int outcome = 0; round < depth() && outcome < gadget.measuredQubits(); outcome++) {
        products.add(
            Product.starting(
                gadget.qubits() + outcomeBit(round, outcome),
                SupportPatterns.asZ(1 << (gadget.unmeasuredQubits() + outcome), gadget.qubits())));
      }
    }
    return products.stream().map(this::parityOf).toList();
  }

  private Parity parityOf(Product product) {
    List<Integer> leaving =
        IntStream.range(0, depth())
            .mapToObj(
                round ->
                    product.mask(gadget.qubits() + outcomeBit(round, 0), gadget.measuredQubits()))
            .toList();
    return parity(product.mask(0, gadget.qubits()), leaving).orElseThrow();
  }

  /**
   * A Pauli on its way through the circuit, and the Zs of preparations and measurements that it is
   * the product of.
   */
  private record Product(BigInteger origins, PauliString tracked) {
    static Product starting(int origin, PauliString tracked) {
      return new Product(BigInteger.ONE.shiftLeft(origin), tracked);
    }

    int mask(int firstOrigin, int width) {
      return origins.shiftRight(firstOrigin).intValue() & ((1 << width) - 1);
    }
  }

  // The latest product is the pivot, which keeps the others short.
  private static void eliminateX(List<Product> products, int qubit) {
    for (int index = products.size() - 1; index >= 0; index--) {
      if (products.get(index).tracked().at(qubit).hasX()) {
        Product pivot = products.remove(index);
        products.replaceAll(
            product ->
                product.tracked().at(qubit).hasX()
                    ? new Product(
                        product.origins().xor(pivot.origins()),
                        product.tracked().times(pivot.tracked()).unsigned())
                    : product);
        return;
      }
    }
  }

  /** A Pauli as it reaches a round's measurement, or at full depth the final one. */
  public PauliString arriving(PauliString tracked, int round) {
    PauliString image = tracked;
    for (int qubit = 0; qubit < gadget.qubits(); qubit++) {
      image = image.after(interleavers.get(round).get(qubit), qubit);
    }
    return round < depth() ? rounds.get(round).throughGates(image) : image;
  }

  private static boolean hasXFrom(PauliString pauli, int firstQubit) {
    return IntStream.range(firstQubit, pauli.size()).anyMatch(qubit -> pauli.at(qubit).hasX());
  }

  private static List<OneQubitClifford> joining(PauliString from, PauliString to) {
    return IntStream.range(0, from.size())
        .mapToObj(qubit -> OneQubitClifford.mapping(from.at(qubit), to.at(qubit), false))
        .toList();
  }
}
