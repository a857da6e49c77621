/** State-vector sampling of the few qubits whose noise is not Pauli. */
@NullMarked
package org.midwatch.simulator.internal.dense;

import org.jspecify.annotations.NullMarked;
