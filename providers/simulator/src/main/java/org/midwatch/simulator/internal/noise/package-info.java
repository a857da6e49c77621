/** Each source of noise that a plan can ask for, and the readers of its settings. */
@NullMarked
package org.midwatch.simulator.internal.noise;

import org.jspecify.annotations.NullMarked;
