/** Quantum instrument randomised benchmarking (Hothem et al., arXiv:2410.16706). */
@NullMarked
package org.midwatch.science.internal.protocols.qirb;

import org.jspecify.annotations.NullMarked;
