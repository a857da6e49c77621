/** Counts of the bright-state depumping experiment, and their fit. */
@NullMarked
package org.midwatch.science.internal.brightstate;

import org.jspecify.annotations.NullMarked;
