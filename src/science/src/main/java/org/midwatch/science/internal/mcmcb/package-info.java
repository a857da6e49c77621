/**
 * Generalised cycle benchmarking of mid-circuit measurements (Zhang et al., PRX Quantum 6, 010310).
 */
@NullMarked
package org.midwatch.science.internal.mcmcb;

import org.jspecify.annotations.NullMarked;
