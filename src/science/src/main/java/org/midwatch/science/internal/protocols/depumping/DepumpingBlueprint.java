package org.midwatch.science.internal.protocols.depumping;

import java.util.List;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;

/**
 * The circuits of an experiment: copies of each depth for each turn. It is the stored blueprint, so
 * its names are part of the store's format.
 *
 * @param turns the sets of ions that are measured in turn, while all others are bright
 * @param copies more than 1 only if a device limits the shots of one circuit
 * @param checked whether one circuit of a single round follows for each turn, and then the {@link
 *     ReadoutCircuits}. Release 0.1.0 had neither
 * @param finalsLast whether bits are numbered in the order of measurement. In release 0.1.0 the
 *     final outcomes came first
 */
record DepumpingBlueprint(
    List<List<Integer>> turns,
    List<Integer> depths,
    int copies,
    boolean checked,
    boolean finalsLast) {
  int circuits() {
    return checked ? firstReadoutCheck() + ReadoutCircuits.ALL : fittedCircuits();
  }

  int fittedCircuits() {
    return turns.size() * depths.size() * copies;
  }

  int firstReadoutCheck() {
    return fittedCircuits() + turns.size();
  }

  ReadoutCircuits readoutChecks(List<Integer> site) {
    return new ReadoutCircuits(site, turns.stream().flatMap(List::stream).toList());
  }

  List<Integer> measuredIn(int circuit) {
    return turns.get(
        circuit < fittedCircuits() ? circuit / copies / depths.size() : circuit - fittedCircuits());
  }

  int depthOf(int circuit) {
    return circuit < fittedCircuits() ? depths.get(circuit / copies % depths.size()) : 1;
  }
}
