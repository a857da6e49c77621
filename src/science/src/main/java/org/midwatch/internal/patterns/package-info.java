/** Support patterns: the qubits on which a Pauli acts, as a bit mask. */
@NullMarked
package org.midwatch.internal.patterns;

import org.jspecify.annotations.NullMarked;
