/** Devices: their qubits, couplers and calibration. */
@NullMarked
package org.midwatch.circuit.device;

import org.jspecify.annotations.NullMarked;
