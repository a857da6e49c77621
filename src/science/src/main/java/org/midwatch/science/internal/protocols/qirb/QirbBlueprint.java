package org.midwatch.science.internal.protocols.qirb;

import java.util.List;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;

/**
 * The circuits of an experiment. A mix is a {@link LayerDensity}. A cell is a mix at a depth, and
 * holds some random draws, each of which runs in every variant. It is the stored blueprint, so its
 * names are part of the store's format.
 *
 * @param readoutChecks how many circuits of {@link ReadoutCircuits} follow the random ones. Release
 *     0.1.0 had none
 */
record QirbBlueprint(
    List<LayerDensity> mixes,
    List<Integer> depths,
    int drawsPerCell,
    List<MeasurementVariant> variants,
    int readoutChecks) {
  int cells() {
    return mixes.size() * depths.size();
  }

  int draws() {
    return cells() * drawsPerCell;
  }

  static ReadoutCircuits checks(List<List<Integer>> sites) {
    List<Integer> qubits = sites.stream().flatMap(List::stream).toList();
    return new ReadoutCircuits(qubits, qubits);
  }

  int randomCircuits() {
    return draws() * variants.size();
  }

  int cell(int mix, int depthIndex) {
    return mix * depths.size() + depthIndex;
  }

  int drawOf(int circuit) {
    return circuit / variants.size();
  }

  int variantOf(int circuit) {
    return circuit % variants.size();
  }

  int mixIndexOf(int draw) {
    return draw / drawsPerCell / depths.size();
  }

  LayerDensity mixOf(int draw) {
    return mixes.get(mixIndexOf(draw));
  }

  int depthIndexOf(int draw) {
    return draw / drawsPerCell % depths.size();
  }

  /** The words that tell a variant from the others; none if it is the only one. */
  String variantLabel(int variant) {
    return variants.get(variant).labelAmong(variants);
  }
}
