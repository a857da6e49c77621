package org.midwatch.science.internal.qirb;

import java.util.List;

/**
 * The circuits of an experiment. A cell is a mix at a depth, and holds some random draws, each of
 * which runs in every variant. It is the stored blueprint, so its names are part of the store's
 * format.
 */
record Grid(List<Mix> mixes, List<Integer> depths, int drawsPerCell, List<Variant> variants) {
  int cells() {
    return mixes.size() * depths.size();
  }

  int draws() {
    return cells() * drawsPerCell;
  }

  int circuits() {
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

  Mix mixOf(int draw) {
    return mixes.get(draw / drawsPerCell / depths.size());
  }

  int depthIndexOf(int draw) {
    return draw / drawsPerCell % depths.size();
  }

  /** The words that tell a variant from the others; none if it is the only one. */
  String variantLabel(int variant) {
    return variants.get(variant).labelAmong(variants);
  }
}
