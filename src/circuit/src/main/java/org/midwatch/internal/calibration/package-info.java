/** Reads vendors' calibration files into a device, for their providers and for twins. */
@NullMarked
package org.midwatch.internal.calibration;

import org.jspecify.annotations.NullMarked;
