/**
 * The likelihood of one qubit's repeated measurements, under a model whose hidden states are 0, 1
 * and leaked. {@link LeakageFit} is the entry point.
 */
@NullMarked
package org.midwatch.science.internal.engines.hiddenstates;

import org.jspecify.annotations.NullMarked;
