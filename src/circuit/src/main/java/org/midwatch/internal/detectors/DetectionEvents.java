package org.midwatch.internal.detectors;

import java.util.Optional;
import org.midwatch.circuit.shots.ShotTable;

/**
 * The shots of a code, with a row for each detector and one for each observable's flip.
 *
 * @param observables empty if they were not given
 */
public record DetectionEvents(ShotTable detectors, Optional<ShotTable> observables) {}
