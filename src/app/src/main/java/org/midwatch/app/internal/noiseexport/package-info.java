/** Writes a run's noise models, for the simulator and for Stim. */
@NullMarked
package org.midwatch.app.internal.noiseexport;

import org.jspecify.annotations.NullMarked;
