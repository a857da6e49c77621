package org.midwatch.science.internal.engines.errormodels;

/**
 * An estimated chance. It is not clipped, so it can be negative.
 *
 * @param prior the same quantity in the prior model
 * @param leansOnPrior the shots could not separate the event from some other, because a detector
 *     was set aside or a larger event had no estimate. The prior then settled its share, and the
 *     error leaves that out
 */
public record EventRate(double probability, double stderr, double prior, boolean leansOnPrior) {}
