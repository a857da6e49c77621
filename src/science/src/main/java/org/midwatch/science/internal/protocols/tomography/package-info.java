/** Gauge-fixed linear inversion of states, gates and measurements on one or two qubits. */
@NullMarked
package org.midwatch.science.internal.protocols.tomography;

import org.jspecify.annotations.NullMarked;
