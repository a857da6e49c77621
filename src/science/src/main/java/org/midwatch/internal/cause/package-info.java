/** Traces the changes of many sites to the qubit, coupler or device that they share. */
@NullMarked
package org.midwatch.internal.cause;

import org.jspecify.annotations.NullMarked;
