/** Numbers and names as people type them. */
@NullMarked
package org.midwatch.circuit.internal.text;

import org.jspecify.annotations.NullMarked;
