/** One-qubit Cliffords as rotation angles. */
@NullMarked
package org.midwatch.internal.gates;

import org.jspecify.annotations.NullMarked;
