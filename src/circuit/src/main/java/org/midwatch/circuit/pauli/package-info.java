/** Pauli operators and the Clifford gates that permute them. */
@NullMarked
package org.midwatch.circuit.pauli;

import org.jspecify.annotations.NullMarked;
