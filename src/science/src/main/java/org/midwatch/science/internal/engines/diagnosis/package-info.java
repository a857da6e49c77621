/** Checks that every protocol shares: for broken readouts, and for values that cannot be right. */
@NullMarked
package org.midwatch.science.internal.engines.diagnosis;

import org.jspecify.annotations.NullMarked;
