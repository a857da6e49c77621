package org.midwatch.science.internal.qirb;

import java.util.List;

/**
 * What is stored with a circuit, site by site.
 *
 * @param twinShots 0 if no twin ran it
 */
record Answers(List<Target> targets, int twinShots, List<Double> twinSignals) {}
