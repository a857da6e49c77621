/** Readers that the shipped modules share. */
@NullMarked
package org.midwatch.circuit.internal.input;

import org.jspecify.annotations.NullMarked;
