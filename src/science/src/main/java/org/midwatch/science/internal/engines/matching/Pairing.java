package org.midwatch.science.internal.engines.matching;

/**
 * A way to explain two fired detectors by one path.
 *
 * @param first the earlier detector's place among those that fired
 * @param saving the weight saved against taking each to the boundary; positive
 * @param observables how the prediction changes against that
 */
record Pairing(int first, int second, double saving, long observables) {}
