/** Quantum instrument randomised benchmarking (Hothem et al., arXiv:2410.16706). */
@NullMarked
package org.midwatch.science.internal.qirb;

import org.jspecify.annotations.NullMarked;
