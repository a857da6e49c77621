/** Measurement records, bit-packed across shots. */
@NullMarked
package org.midwatch.circuit.shots;

import org.jspecify.annotations.NullMarked;
