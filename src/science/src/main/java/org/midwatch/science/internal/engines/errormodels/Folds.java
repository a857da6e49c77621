package org.midwatch.science.internal.engines.errormodels;

/** Deals shots into folds, 64 at a time, so that every fold spans the whole run. */
final class Folds {
  static final int COUNT = 5;

  /** Stands for a fit that holds no shots out. */
  static final int NONE = -1;

  private Folds() {}

  static int of(int shot) {
    return shot / Long.SIZE % COUNT;
  }
}
