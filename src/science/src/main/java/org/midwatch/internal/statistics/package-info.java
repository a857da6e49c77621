/** Fitters, resamplers and summaries that know no physics. */
@NullMarked
package org.midwatch.internal.statistics;

import org.jspecify.annotations.NullMarked;
