/** Cycle benchmarking of Clifford gates and gate sets (Chen et al., 2023). */
@NullMarked
package org.midwatch.science.internal.protocols.gatecb;

import org.jspecify.annotations.NullMarked;
