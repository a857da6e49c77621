/** Fitters, resampling and tails of distributions, which know no physics. */
@NullMarked
package org.midwatch.science.internal.engines.fitting;

import org.jspecify.annotations.NullMarked;
