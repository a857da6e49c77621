/** One least-squares estimator for the parities of every Clifford protocol. */
@NullMarked
package org.midwatch.science.internal.engines.parityfit;

import org.jspecify.annotations.NullMarked;
