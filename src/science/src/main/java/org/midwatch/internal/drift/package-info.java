/** Detects lasting changes in error rates against their nightly scatter. */
@NullMarked
package org.midwatch.internal.drift;

import org.jspecify.annotations.NullMarked;
