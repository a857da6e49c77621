package org.midwatch.science.protocol;

import java.util.List;

/** A protocol with its options. */
public interface Experiment {
  /** How many qubits a site has; the fewest, unless its {@link #extent} is fixed. */
  int qubitsPerSite();

  /**
   * For a plan whose first site has this many qubits. Only a protocol that takes any number
   * changes.
   */
  default Experiment forSitesOf(int qubits) {
    return this;
  }

  /** What a site is. */
  enum Extent {
    /** The qubits of one gadget. */
    FIXED,
    /** Any number of qubits that working couplers connect. */
    CONNECTED,
    /** All the qubits that the plan lists, coupled or not, as one site. */
    POOLED
  }

  default Extent extent() {
    return Extent.FIXED;
  }

  /** The places within a site between which the device needs a coupler. */
  default List<List<Integer>> coupledPairs() {
    return List.of();
  }

  /** The places within a site whose own mid-circuit measurement its results describe. */
  default List<Integer> measuredPlaces() {
    return List.of();
  }

  /** Whether the order of a site's qubits changes what is run on them. */
  default boolean isDirected() {
    return extent() == Extent.FIXED;
  }

  /**
   * All the options that change what a metric means, such as the gadget, and none that change only
   * its precision. Results with different definitions have different histories.
   */
  String definition();

  /** What an experiment needs {@link Conditions#noise} for. */
  enum NoiseUse {
    NONE,
    PREDICTION,
    DESIGN
  }

  default NoiseUse noiseUse() {
    return NoiseUse.NONE;
  }

  /** The number of levels of the qubits, or qudits, that it runs on. */
  default int dimension() {
    return 2;
  }

  /** The fewest shots per site that can give honest error bars. */
  long fewestShots();

  /** Shares exactly this many shots among circuits. */
  Design design(long shots, Conditions conditions);
}
