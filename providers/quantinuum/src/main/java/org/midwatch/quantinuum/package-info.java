/** Runs circuits on Quantinuum's ion traps, through Nexus or a direct machine endpoint. */
@NullMarked
package org.midwatch.quantinuum;

import org.jspecify.annotations.NullMarked;
