/** Formats numbers, qubits and times for people. */
@NullMarked
package org.midwatch.app.internal.text;

import org.jspecify.annotations.NullMarked;
