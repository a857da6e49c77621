package org.midwatch.science.internal.protocols.qirb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.midwatch.internal.device.DeviceGraph;

/** What each qubit of a site does in one core layer. Qubits go by their place in the site. */
final class CoreLayer {
  private static final int FREE = -1;

  private final DeviceGraph couplings;
  private final BitSet measured = new BitSet();
  private final BitSet controls = new BitSet();
  private final int[] partners;

  private CoreLayer(DeviceGraph couplings, int width) {
    this.couplings = couplings;
    partners = new int[width];
    Arrays.fill(partners, FREE);
  }

  /** The paper's sampler: at most one measurement, and at most one CNOT on the other qubits. */
  static CoreLayer sparse(
      DeviceGraph couplings, int width, boolean withCnot, boolean withMcm, Random random) {
    CoreLayer layer = new CoreLayer(couplings, width);
    if (withMcm) {
      layer.measured.set(random.nextInt(width));
    }
    if (withCnot) {
      layer.addOneCnot(random);
    }
    return layer;
  }

  /** Measures qubits independently, pairs up the rest at random, and keeps some of the pairs. */
  static CoreLayer dense(DeviceGraph couplings, int width, LayerDensity mix, Random random) {
    CoreLayer layer = new CoreLayer(couplings, width);
    List<Integer> order = new ArrayList<>();
    for (int place = 0; place < width; place++) {
      if (random.nextDouble() < mix.mcm()) {
        layer.measured.set(place);
      } else {
        order.add(place);
      }
    }
    Collections.shuffle(order, random);
    order.forEach(place -> layer.findPartner(place, random));
    double keep = mix.cnot() * width / 2 / Math.max(1, layer.controls.cardinality());
    for (int control : layer.controls.stream().toArray()) {
      if (random.nextDouble() >= keep) {
        layer.controls.clear(control);
        layer.partners[layer.partners[control]] = FREE;
        layer.partners[control] = FREE;
      }
    }
    return layer;
  }

  boolean measures(int place) {
    return measured.get(place);
  }

  boolean isControl(int place) {
    return controls.get(place);
  }

  boolean isInCnot(int place) {
    return partners[place] != FREE;
  }

  int partner(int place) {
    return partners[place];
  }

  // Each direction of each free coupler is as likely as any other.
  private void addOneCnot(Random random) {
    int choices = 0;
    for (int place = 0; place < partners.length; place++) {
      choices += couplings.degree(place);
    }
    if (choices == 2 * measured.stream().map(couplings::degree).sum()) {
      return;
    }
    while (controls.isEmpty()) {
      int choice = random.nextInt(choices);
      int place = 0;
      while (choice >= couplings.degree(place)) {
        choice -= couplings.degree(place++);
      }
      joinIfFree(place, couplings.neighbour(place, choice));
    }
  }

  private void findPartner(int place, Random random) {
    int degree = couplings.degree(place);
    int start = degree == 0 ? 0 : random.nextInt(degree);
    for (int step = 0; step < degree && !isInCnot(place); step++) {
      int other = couplings.neighbour(place, (start + step) % degree);
      if (random.nextBoolean()) {
        joinIfFree(place, other);
      } else {
        joinIfFree(other, place);
      }
    }
  }

  private void joinIfFree(int control, int target) {
    if (!measures(control) && !measures(target) && !isInCnot(control) && !isInCnot(target)) {
      controls.set(control);
      partners[control] = target;
      partners[target] = control;
    }
  }
}
