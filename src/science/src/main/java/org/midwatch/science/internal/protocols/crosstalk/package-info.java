/** Each measurement's effect on each nearby qubit, against a delay of the same length. */
@NullMarked
package org.midwatch.science.internal.protocols.crosstalk;

import org.jspecify.annotations.NullMarked;
