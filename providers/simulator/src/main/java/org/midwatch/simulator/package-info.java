/** The factory of the noisy simulator and of twins of real devices. It also picks the sampler. */
@NullMarked
package org.midwatch.simulator;

import org.jspecify.annotations.NullMarked;
