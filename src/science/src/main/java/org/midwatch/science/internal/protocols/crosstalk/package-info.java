/** Which measurement harms which other qubit, against a delay of the same length. */
@NullMarked
package org.midwatch.science.internal.protocols.crosstalk;

import org.jspecify.annotations.NullMarked;
