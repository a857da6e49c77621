/** Dynamical decoupling of the qubits that wait for a measurement. */
@NullMarked
package org.midwatch.science.internal.engines.decoupling;

import org.jspecify.annotations.NullMarked;
