/** The noise that a real device's calibration implies. */
@NullMarked
package org.midwatch.simulator.internal.twin;

import org.jspecify.annotations.NullMarked;
