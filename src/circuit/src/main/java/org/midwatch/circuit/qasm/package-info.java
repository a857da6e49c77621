/** OpenQASM in and out. */
@NullMarked
package org.midwatch.circuit.qasm;

import org.jspecify.annotations.NullMarked;
