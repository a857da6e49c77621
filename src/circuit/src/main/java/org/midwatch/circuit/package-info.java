/** Layered Clifford circuits with mid-circuit measurement and feed-forward. */
@NullMarked
package org.midwatch.circuit;

import org.jspecify.annotations.NullMarked;
