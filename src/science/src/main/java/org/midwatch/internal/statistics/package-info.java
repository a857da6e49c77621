/** Statistics that several modules share. */
@NullMarked
package org.midwatch.internal.statistics;

import org.jspecify.annotations.NullMarked;
