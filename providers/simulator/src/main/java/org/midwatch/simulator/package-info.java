/**
 * A noisy stabiliser simulator. Text becomes a circuit, noise turns that into ideal steps and
 * faults, and a sampler turns those into shots.
 */
@NullMarked
package org.midwatch.simulator;

import org.jspecify.annotations.NullMarked;
