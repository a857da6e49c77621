package org.midwatch.internal.stim;

import java.util.List;

/**
 * A parity of measurements that is fixed in the absence of errors.
 *
 * @param measurements places in the record, rising; one that was named twice has cancelled
 * @param coordinates with all shifts added
 */
public record StimDetector(List<Integer> measurements, List<Double> coordinates, int line) {}
