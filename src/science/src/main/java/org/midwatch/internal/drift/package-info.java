/** Tells lasting changes in error rates from their nightly scatter. */
@NullMarked
package org.midwatch.internal.drift;

import org.jspecify.annotations.NullMarked;
