/** Stim's circuits, detector error models and shot files, and the error model of a circuit. */
@NullMarked
package org.midwatch.internal.stim;

import org.jspecify.annotations.NullMarked;
