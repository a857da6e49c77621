/** Stabiliser sampling: Pauli frames for many shots at once, and tableaux. */
@NullMarked
package org.midwatch.simulator.internal.frames;

import org.jspecify.annotations.NullMarked;
