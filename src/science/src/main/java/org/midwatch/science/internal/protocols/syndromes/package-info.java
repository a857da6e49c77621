/** Learns where a round of error correction fails, from the code's own syndromes. */
@NullMarked
package org.midwatch.science.internal.protocols.syndromes;

import org.jspecify.annotations.NullMarked;
