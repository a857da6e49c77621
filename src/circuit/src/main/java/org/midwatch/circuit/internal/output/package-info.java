/** Writing files safely. */
@NullMarked
package org.midwatch.circuit.internal.output;

import org.jspecify.annotations.NullMarked;
