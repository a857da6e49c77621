/** Counts of the bright-state depumping experiment, and their fit. */
@NullMarked
package org.midwatch.science.depumping;

import org.jspecify.annotations.NullMarked;
