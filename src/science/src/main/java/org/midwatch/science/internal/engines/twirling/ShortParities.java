package org.midwatch.science.internal.engines.twirling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The parities of a circuit that carry nearly all of its information. */
public final class ShortParities {
  // Past this many, products of a long parity with each short one cost more than they tell.
  private static final int MOST_MIXED = 200;

  private ShortParities() {}

  /**
   * A shortest basis, the products of its neighbours, and all products of those that last. They are
   * in the order of their last round, so that their covariance is nearly banded.
   */
  public static List<Parity> of(GadgetSequence sequence) {
    List<Parity> basis = shortened(sequence.parityBasis());
    List<Parity> lasting =
        basis.stream()
            .filter(
                parity ->
                    sequence.depth() <= 1
                        || (parity.startPattern() != 0 && parity.endRound() == sequence.depth()))
            .toList();
    List<Parity> passing = basis.stream().filter(parity -> !lasting.contains(parity)).toList();
    Set<Parity> chosen = new LinkedHashSet<>(passing);
    for (int first = 0; first < passing.size(); first++) {
      for (Parity later : passing.subList(first + 1, passing.size())) {
        if (overlap(passing.get(first), later)) {
          chosen.add(passing.get(first).times(later));
        }
      }
    }
    List<Parity> group = new ArrayList<>();
    for (Parity generator : lasting) {
      List.copyOf(group).forEach(member -> group.add(member.times(generator)));
      group.add(generator);
    }
    chosen.addAll(group);
    List<Parity> partners = group.size() * passing.size() <= MOST_MIXED ? group : lasting;
    partners.forEach(partner -> passing.forEach(parity -> chosen.add(partner.times(parity))));
    return chosen.stream()
        .sorted(
            Comparator.comparingInt(Parity::endRound)
                .thenComparing(Parity::firstRound, Comparator.reverseOrder()))
        .toList();
  }

  private static boolean overlap(Parity one, Parity other) {
    return (one.startPattern() != 0 && other.startPattern() != 0)
        || Math.max(one.firstRound(), other.firstRound())
            < Math.min(one.endRound(), other.endRound());
  }

  /** Replaces parities by their products for as long as that makes any of them shorter. */
  private static List<Parity> shortened(List<Parity> given) {
    List<Parity> basis = new ArrayList<>(given);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int index = 0; index < basis.size(); index++) {
        for (int other = 0; other < basis.size(); other++) {
          Parity parity = basis.get(index);
          Parity partner = basis.get(other);
          // Only a partner that shares one of its ends can shorten it.
          if (other != index
              && (parity.firstRound() == partner.firstRound()
                  || parity.endRound() == partner.endRound())) {
            Parity product = parity.times(partner);
            if (span(product) < span(parity)) {
              basis.set(index, product);
              changed = true;
            }
          }
        }
      }
    }
    return basis;
  }

  private static int span(Parity parity) {
    return Math.max(0, parity.endRound() - parity.firstRound())
        + Integer.signum(parity.startPattern());
  }
}
