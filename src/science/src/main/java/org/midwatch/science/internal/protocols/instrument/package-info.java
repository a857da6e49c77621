/**
 * The error rate of a measurement from one long twirled sequence (McLaren et al.,
 * arXiv:2502.00179).
 */
@NullMarked
package org.midwatch.science.internal.protocols.instrument;

import org.jspecify.annotations.NullMarked;
