/** Seeds for every random choice. */
@NullMarked
package org.midwatch.circuit.internal.random;

import org.jspecify.annotations.NullMarked;
